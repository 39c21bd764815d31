// Adds one array to another, with `for`.
var addTo := func(a, b) is
    for i in 1..len(a) loop a[i] := a[i] + b[i] end
end
var a := [], b := []
for i in 1..1000 loop a[i] := 0.5; b[i] := i / 4.0 end
for 1..150000 loop addTo(a, b) end
print a[1], a[1000]
