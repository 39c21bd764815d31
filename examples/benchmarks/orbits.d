// Tuples with real fields, updated in place.
var bodies := [], count := 8
for i in 1..count loop
    bodies[i] := {x := i * 1.5, y := 0.25 * i * i, vx := 0.125, vy := -0.0625 * i, mass := 0.5 + i}
end
var advance := func(dt) is
    for i in 1..count loop
        var a := bodies[i]
        for j in i + 1..count loop
            var b := bodies[j]
            var dx := a.x - b.x, dy := a.y - b.y
            var squared := dx * dx + dy * dy + 0.5
            var pull := dt / (squared * sqrt(squared))
            a.vx := a.vx - dx * b.mass * pull
            a.vy := a.vy - dy * b.mass * pull
            b.vx := b.vx + dx * a.mass * pull
            b.vy := b.vy + dy * a.mass * pull
        end
    end
    for body in bodies loop
        body.x := body.x + dt * body.vx
        body.y := body.y + dt * body.vy
    end
end
for 1..2500000 loop advance(0.001) end
print floor(bodies[1].x * 1000.0), floor(bodies[count].y * 1000.0)
