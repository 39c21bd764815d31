// A flock of birds. Each one looks only at its neighbours, and yet they fly together. index.html draws them.

//dwasm:import
var drawBird

var sight := 50.0, elbowRoom := 14.0, slowest := 1.5, fastest := 3.5
var birds := []
var width := 0.0, height := 0.0

//dwasm:export
var scatter := func(count, w, h) is
    width := w * 1.0
    height := h * 1.0
    birds := []
    for i in 1..count loop
        var heading := random(360) * pi / 180
        birds[i] := {x := random(w) * 1.0, y := random(h) * 1.0, dx := cos(heading), dy := sin(heading)}
    end
end

// Towards the neighbours and along with them, but not too close.
var followFlock := func(bird) is
    var seen := 0, pullX := 0.0, pullY := 0.0
    for other in birds loop
        var x := other.x - bird.x, y := other.y - bird.y
        var squared := x * x + y * y
        if squared > 0 and squared < sight * sight then
            var attraction := 0.002
            if squared < elbowRoom * elbowRoom => attraction := -0.2
            pullX := pullX + x * attraction + (other.dx - bird.dx) * 0.06
            pullY := pullY + y * attraction + (other.dy - bird.dy) * 0.06
            seen := seen + 1
        end
    end
    bird.dx := bird.dx + pullX / max(seen, 1)
    bird.dy := bird.dy + pullY / max(seen, 1)
end

var flee := func(bird, hawk) is
    var x := bird.x - hawk.x, y := bird.y - hawk.y
    if x * x + y * y < 4 * sight * sight then
        bird.dx := bird.dx + x * 0.01
        bird.dy := bird.dy + y * 0.01
    end
end

var wrap := func(position, size) => position - floor(position / size) * size

var fly := func(bird) is
    var speed := max(sqrt(bird.dx * bird.dx + bird.dy * bird.dy), 0.001)
    var scale := min(max(speed, slowest), fastest) / speed
    bird.dx := bird.dx * scale
    bird.dy := bird.dy * scale
    bird.x := wrap(bird.x + bird.dx, width)
    bird.y := wrap(bird.y + bird.dy, height)
end

// Moves and draws every bird. The hawk is {x, y}, or none.
//dwasm:export
var step := func(hawk) is
    for bird in birds loop
        followFlock(bird)
        if not hawk is none => flee(bird, hawk)
        fly(bird)
        drawBird(bird.x, bird.y, atan2(bird.dy, bird.dx))
    end
end
