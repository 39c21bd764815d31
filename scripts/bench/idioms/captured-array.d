// A captured array, appended to and written
var n := readInt
var recorder := func is
    var seen := [0]
    return func(value) is
        seen := seen + [value]
        seen[1] := seen[1] + value
        return seen[1]
    end
end
var record := recorder(), last := 0
for i in 1..n loop last := record(i) end
print last
