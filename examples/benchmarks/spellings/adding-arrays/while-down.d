// Adds one array to another, with a `while` that counts down.
var addTo := func(a, b) is
    var i := len(a)
    while i > 0 loop
        a[i] := a[i] + b[i]
        i := i - 1
    end
end
var a := [], b := []
for i in 1..1000 loop a[i] := 0.5; b[i] := i / 4.0 end
for 1..150000 loop addTo(a, b) end
print a[1], a[1000]
