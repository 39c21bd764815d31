// Plane geometry in the specification's D: convex hulls, their overlaps, and crossing segments.
// It studies `size` random scenes.

var size := readInt
if size is none => size := 400

var rem := func(a, b) => a - a / b * b
var seed := 1618
var rand := func(n) is
    seed := rem(seed * 48271, 2147483647)
    return rem(seed, n)
end

var length := func(items) is
    var n := 0
    for _item in items loop n := n + 1 end
    return n
end

var mergeSort := func(items, before) is
    var part := func(low, high) is
        if low = high => return [items[low]]
        var middle := (low + high) / 2
        var left := part(low, middle), right := part(middle + 1, high)
        var merged := []
        var i := 1, j := 1
        for k in 1..high - low + 1 loop
            if left[i] is none or (not right[j] is none and before(right[j], left[i])) then
                merged[k] := right[j]
                j := j + 1
            else
                merged[k] := left[i]
                i := i + 1
            end
        end
        return merged
    end
    return part(1, length(items))
end

// ---------- Points and polygons ----------

var point := func(x, y) => {x := x, y := y}
var cross := func(o, a, b) => (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x)
var leftToRight := func(a, b) => a.x < b.x or (a.x = b.x and a.y < b.y)

// Andrew's monotone chain. The corners come counter-clockwise.
var convexHull := func(points) is
    var sorted := mergeSort(points, leftToRight)
    var n := length(sorted)
    var chain := [], top := 0
    var extend := func(p, bottom) is
        while top > bottom and cross(chain[top - 1], chain[top], p) <= 0 loop top := top - 1 end
        top := top + 1
        chain[top] := p
    end
    for p in sorted loop extend(p, 1) end
    var lower := top
    for i in 1..n - 1 loop extend(sorted[n - i], lower) end
    var hull := []
    for i in 1..top - 1 loop hull[i] := chain[i] end
    return hull
end

var edges := func(polygon) is
    var result := []
    var n := length(polygon)
    for i in 1..n loop result[i] := {a := polygon[i], b := polygon[rem(i, n) + 1]} end
    return result
end

var area := func(polygon) is
    var twice := 0
    for edge in edges(polygon) loop twice := twice + (edge.a.x * edge.b.y - edge.b.x * edge.a.y) end
    return twice / 2.0
end

var encloses := func(sides, p) is
    for side in sides loop
        if cross(side.a, side.b, p) < 0 => return false
    end
    return true
end

// Where segment s meets the line through `line`.
var meet := func(s, line) is
    var first := cross(line.a, line.b, s.a), second := cross(line.a, line.b, s.b)
    var t := 1.0 * first / (first - second)
    return point(s.a.x + t * (s.b.x - s.a.x), s.a.y + t * (s.b.y - s.a.y))
end

// Sutherland-Hodgman clipping.
var overlap := func(polygon, window) is
    for side in edges(window) loop
        var kept := []
        for edge in edges(polygon) loop
            var startsInside := cross(side.a, side.b, edge.a) >= 0
            var endsInside := cross(side.a, side.b, edge.b) >= 0
            if startsInside => kept := kept + [edge.a]
            if startsInside xor endsInside => kept := kept + [meet(edge, side)]
        end
        polygon := kept
    end
    return polygon
end

// ---------- Segments ----------

var straddles := func(s, t) => cross(s.a, s.b, t.a) * cross(s.a, s.b, t.b) < 0

// Sweeps from left to right, keeping the segments that the sweep line cuts.
var crossings := func(segments) is
    var found := [], active := []
    for s in mergeSort(segments, func(p, q) => p.a.x < q.a.x) loop
        var alive := []
        for t in active loop
            if t.b.x >= s.a.x then
                alive := alive + [t]
                if straddles(s, t) and straddles(t, s) => found := found + [meet(s, t)]
            end
        end
        active := alive + [s]
    end
    return found
end

// ---------- Scenes ----------

var cloud := func(count) is
    var cx := 400 + rand(200), cy := 400 + rand(200), radius := 150 + rand(200)
    var points := []
    while points[count] is none loop
        var dx := rand(2 * radius) - radius, dy := rand(2 * radius) - radius
        if dx * dx + dy * dy <= radius * radius => points := points + [point(cx + dx, cy + dy)]
    end
    return points
end

var randomSegment := func is
    var a := point(rand(1000), rand(1000))
    return {a := a, b := point(a.x + rand(150), a.y + rand(300) - 150)}
end

// The whole part of a positive real, by bisection.
var whole := func(x) is
    var low := 0, high := 1000000000000
    while high - low > 1 loop
        var middle := (low + high) / 2
        if middle <= x then low := middle else high := middle end
    end
    return low
end

var corners := 0, hullArea := 0.0, sharedArea := 0.0, crossed := 0, enclosed := 0
for 1..size loop
    var first := convexHull(cloud(300)), second := convexHull(cloud(300))
    corners := corners + length(first) + length(second)
    hullArea := hullArea + area(first) + area(second)
    sharedArea := sharedArea + area(overlap(first, second))
    var segments := []
    for i in 1..250 loop segments[i] := randomSegment() end
    var sides := edges(first)
    for p in crossings(segments) loop
        crossed := crossed + 1
        if encloses(sides, p) => enclosed := enclosed + 1
    end
end
print "scenes", size, "hull corners", corners
print "hull area", whole(hullArea), "shared", whole(sharedArea)
print "crossings", crossed, "inside the first hull", enclosed
