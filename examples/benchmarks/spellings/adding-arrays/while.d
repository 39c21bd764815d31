// Adds one array to another, with `while`.
var addTo := func(a, b) is
    var i := 1
    while i <= len(a) loop
        a[i] := a[i] + b[i]
        i := i + 1
    end
end
var a := [], b := []
for i in 1..1000 loop a[i] := 0.5; b[i] := i / 4.0 end
for 1..150000 loop addTo(a, b) end
print a[1], a[1000]
