// Adds one array to another, with a `for` whose key counts down.
var addTo := func(a, b) is
    for k in 0..len(a) - 1 loop
        var i := len(a) - k
        a[i] := a[i] + b[i]
    end
end
var a := [], b := []
for i in 1..1000 loop a[i] := 0.5; b[i] := i / 4.0 end
for 1..150000 loop addTo(a, b) end
print a[1], a[1000]
