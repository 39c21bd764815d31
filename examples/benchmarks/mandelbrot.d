// Real arithmetic.
var escapes := func(cr, ci) is
    var zr := 0.0, zi := 0.0
    for 1..200 loop
        var next := zr * zr - zi * zi + cr
        zi := 2.0 * zr * zi + ci
        zr := next
        if zr * zr + zi * zi > 4.0 => return true
    end
    return false
end
var size := 1800, inside := 0
for y in 0..size - 1 loop
    for x in 0..size - 1 loop
        if not escapes(3.0 * x / size - 2.0, 3.0 * y / size - 1.5) => inside := inside + 1
    end
end
print inside
