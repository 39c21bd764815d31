// Ranks students by their average mark.

var student := func(name, marks) is
    var sum := 0.0, best := 0
    for mark in marks loop
        sum := sum + mark
        best := max(best, mark)
    end
    return {name := name, average := sum / len(marks), best := best}
end

var class := [student("Noor", [78, 91, 85]), student("Ivan", [90, 84, 80]), student("Yuki", [95, 88, 97])]

// The sort is stable, so students with one average keep their order.
for ranked in sort(class, func(a, b) => b.average - a.average) loop
    print ranked.name, fixed(ranked.average, 1), "best:", ranked.best
end
