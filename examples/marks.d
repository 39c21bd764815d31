// Parses a table of marks, and ranks the students by their average.

var table := "Noor,78,91,85;Ivan,90,84,80;Mei,95,88,97;Tariq,61,72"

var parse := func(row) is
    var fields := split(row, ","), sum := 0.0, best := 0
    for i in 2..len(fields) loop
        var mark := number(fields[i])
        if mark is none => fail("not a mark: " + fields[i])
        sum := sum + mark
        best := max(best, mark)
    end
    return {name := fields[1], average := sum / (len(fields) - 1), best := best}
end

var students := []
for row in split(table, ";") loop students := students + [parse(row)] end

// The sort is stable, so students with one average stay in order of name.
students := sort(students, func(a, b) => compare(a.name, b.name))
for student in sort(students, func(a, b) => b.average - a.average) loop
    print slice(student.name + "      ", 1, 6), fixed(student.average, 1), "best:", student.best
end
