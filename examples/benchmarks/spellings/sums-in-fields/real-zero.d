// Moves weights on springs, whose places and speeds start from `0.0`.
var weights := []
for i in 1..500 loop weights[i] := {x := 0.0, y := 0.0, dx := 0.0, dy := 0.0, rest := i / 50.0} end
for 1..60000 loop
    for w in weights loop
        var stretch := (w.x - w.y) * (w.x - w.y)
        w.dx := w.dx + (w.rest - w.x) * 0.01
        w.dy := w.dy + (stretch - w.y) * 0.0001 - w.dy * 0.1
        w.x := w.x + w.dx
        w.y := min(w.y + w.dy, 9.5)
    end
end
print fixed(weights[7].x, 4), fixed(weights[7].y, 4)
