// Spheres over a chequered floor, with shadows and reflections. Vectors are tuples, and shapes carry their own functions.
var size := readInt
if size is none => size := 50

var vector := func(x, y, z) => {x := x, y := y, z := z}
var add := func(a, b) => vector(a.x + b.x, a.y + b.y, a.z + b.z)
var subtract := func(a, b) => vector(a.x - b.x, a.y - b.y, a.z - b.z)
var scale := func(a, k) => vector(a.x * k, a.y * k, a.z * k)
var dot := func(a, b) => a.x * b.x + a.y * b.y + a.z * b.z
var normalize := func(a) => scale(a, 1 / sqrt(dot(a, a)))

var sphere := func(centre, radius, colour, shine) => {
    shine := shine,
    colourAt := func(_point) => colour,
    normalAt := func(point) => normalize(subtract(point, centre)),
    intersect := func(ray) is
        var toCentre := subtract(centre, ray.origin)
        var along := dot(toCentre, ray.direction)
        var inside := radius * radius - dot(toCentre, toCentre) + along * along
        if along < 0 or inside < 0 => return none
        return along - sqrt(inside)
    end
}

var chequeredFloor := func(height) => {
    shine := 0.25,
    colourAt := func(point) is
        var square := floor(point.x) + floor(point.z)
        if square / 2 * 2 = square => return vector(1, 1, 1)
        return vector(0.1, 0.1, 0.2)
    end,
    normalAt := func(_point) => vector(0, 1, 0),
    intersect := func(ray) is
        if ray.direction.y > -0.0001 => return none
        return (height - ray.origin.y) / ray.direction.y
    end
}

var shapes := [chequeredFloor(-1)]
for i in 0..7 loop
    var centre := vector(i * 1.1 - 4, i / 3 * 0.6 - 0.3, 5 + (i - i / 3 * 3) * 1.5)
    shapes := shapes + [sphere(centre, 0.7, vector(i / 7.0, 0.5, 1 - i / 7.0), 0.5)]
end
var lights := [
    {position := vector(-5, 6, 0), power := 0.7},
    {position := vector(4, 3, 1), power := 0.4},
]

var nearestHit := func(ray) is
    var best
    for shape in shapes loop
        var distance := shape.intersect(ray)
        if not (distance is none) and distance > 0.0001 then
            if best is none or distance < best.distance => best := {shape := shape, distance := distance}
        end
    end
    return best
end

var lightAt := func(point, normal) is
    var sum := 0
    for light in lights loop
        var direction := normalize(subtract(light.position, point))
        var facing := dot(direction, normal)
        if facing > 0 and nearestHit({origin := point, direction := direction}) is none =>
            sum := sum + facing * light.power
    end
    return sum + 0.1
end

var trace := func(ray, depth) is
    var hit := nearestHit(ray)
    if hit is none => return scale(vector(0.4, 0.6, 1), 0.5 + ray.direction.y / 2)
    var shape := hit.shape
    var point := add(ray.origin, scale(ray.direction, hit.distance))
    var normal := shape.normalAt(point)
    var colour := scale(shape.colourAt(point), lightAt(point, normal))
    if depth = 0 => return colour
    var bounce := subtract(ray.direction, scale(normal, 2 * dot(ray.direction, normal)))
    var reflected := trace({origin := point, direction := bounce}, depth - 1)
    return add(scale(colour, 1 - shape.shine), scale(reflected, shape.shine))
end

var shades := " .:-=+*#%@"
var width := 16 * size, height := 8 * size
var eye := vector(0, 0.5, 0)
var total := 0
for row in 0..height - 1 loop
    var line := ""
    for column in 0..width - 1 loop
        var direction := normalize(vector((column + 0.5) / height - 1, 0.4 - (row + 0.5) / height, 1))
        var colour := trace({origin := eye, direction := direction}, 3)
        var brightness := (colour.x + colour.y + colour.z) / 3
        total := total + brightness
        if column / size * size = column then
            var shade := floor(brightness * 8) + 1
            line := line + slice(shades, shade, shade)
        end
    end
    if row / size * size = row => print "|" + line + "|"
end
print floor(total * 1000)
