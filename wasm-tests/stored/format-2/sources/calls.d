//dwasm:import
var twice

//dwasm:export
var describe := func(point) => {text := str(point), x := twice(point.x), next := func(n) => 1 / n}

//dwasm:export
var forever := func(n) => 1 + forever(n)

print random(1000), number("2.5"), exp(0), log(1), sin(0), cos(0), atan2(0, 1), pow(4, 0.5)
