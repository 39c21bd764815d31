// Adds one array to another, with `loop` and `exit`.
var addTo := func(a, b) is
    var i := 0
    loop
        i := i + 1
        if i > len(a) => exit
        a[i] := a[i] + b[i]
    end
end
var a := [], b := []
for i in 1..1000 loop a[i] := 0.5; b[i] := i / 4.0 end
for 1..150000 loop addTo(a, b) end
print a[1], a[1000]
