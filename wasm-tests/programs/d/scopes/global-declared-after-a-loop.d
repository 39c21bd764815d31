// A function that is made later is inlined into a loop that runs earlier. The globals that it reads are not yet set there.
var scale := func(x) => x
var total := func(a) is
    var s := 0
    for i in 1..len(a) loop s := s + scale(a[i]) end
    return s
end
var data := [1, 2, 3, 4, 5, 6]
print total(data) // expect: 21
var d := len(str(random(9))) + 1
scale := func(x) => x * (100 / d)
print total(data) // expect: 1050

var hooks := [], s := 0
for i in 1..10 loop
    var h := hooks[i]
    if h is none => exit
    s := s + h(i)
end
if random(9) > 0 and s = 0 then
    var bonus := len(str(random(9))) + 41
    hooks[1] := func(x) => x + bonus
end
print s, hooks[1](1) // expect: 0 43
