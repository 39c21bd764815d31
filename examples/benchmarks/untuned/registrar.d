// A university registrar's year-end run. It reads exam results from lines of
// CSV, rejects the bad ones, applies the resit and prerequisite rules, and
// reports on departments, courses and students. The size is the number of students.
var size := readInt
if size is none then size := 21000 end

// === A little library for lists ===

var map := func(xs, f) is
    var ys := []
    for x in xs loop ys := ys + [f(x)] end
    return ys
end

var filter := func(xs, keep) is
    var ys := []
    for x in xs loop
        if keep(x) => ys := ys + [x]
    end
    return ys
end

var sumBy := func(xs, f) is
    var total := 0
    for x in xs loop total := total + f(x) end
    return total
end

var take := func(xs, n) is
    var ys := []
    for i in 1..min(n, len(xs)) loop ys[i] := xs[i] end
    return ys
end

var groupBy := func(xs, keyOf) is
    var groups := dictionary()
    for x in xs loop
        var key := keyOf(x)
        if not groups.has(key) => groups.put(key, [])
        var group := groups.get(key)
        group[len(group) + 1] := x
    end
    return map(groups.keys(), func(key) => {key := key, items := groups.get(key)})
end

var ascending := func(f) => func(a, b) => compare(f(a), f(b))
var descending := func(f) => func(a, b) => compare(f(b), f(a))
var thenBy := func(first, second) => func(a, b) is
    var order := first(a, b)
    if order /= 0 => return order
    return second(a, b)
end

var padLeft := func(value, width, fill) is
    var s := str(value)
    while len(s) < width loop s := fill + s end
    return s
end

var padRight := func(s, width) is
    while len(s) < width loop s := s + " " end
    return s
end

// === The data ===

var seed := 1451
var draw := func(n) is
    seed := mod(seed * 48271, 2147483647)
    return mod(seed, n)
end
var oneOf := func(xs) => xs[1 + draw(len(xs))]

var DEPARTMENTS := ["BIO", "CHEM", "CS", "HIST", "MATH", "PHYS"]
var GIVEN := split("Amara Ben Chloe Dmitri Elif Farid Grace Hugo Ines Jun Kofi Lena", " ")
var FAMILY := split("Adams Bauer Costa Dubois Eze Fischer Garcia Haddad Ito Jensen Khan Lopez Novak", " ")
var PASS := 40

var catalogue := dictionary()
for department in DEPARTMENTS loop
    for level in 1..3 loop
        for n in 1..5 loop
            var code := department + str(level * 100 + n), needs
            if level > 1 => needs := department + str((level - 1) * 100 + n)
            catalogue.put(code, {
                code := code, department := department, needs := needs,
                credits := 10 + 5 * draw(3), difficulty := draw(15) + 2 * level,
            })
        end
    end
end

var students := dictionary(), csv := []
for serial in 1..size loop
    var id := "S" + padLeft(serial, 6, "0")
    var major := oneOf(DEPARTMENTS), ability := 40 + draw(40)
    students.put(id, {id := id, name := oneOf(FAMILY) + ", " + oneOf(GIVEN), major := major})
    for level in 1..1 + draw(3) loop
        for n in 1..5 loop
            var department := major
            if draw(6) = 0 => department := oneOf(DEPARTMENTS)
            var course := catalogue.get(department + str(level * 100 + n))
            for month in [6, 8] loop
                var mark := min(100, ability - course.difficulty + draw(41) - 10)
                var date := str(2020 + level) + "-" + padLeft(month, 2, "0") + "-" + padLeft(1 + draw(28), 2, "0")
                var fields := [id, course.code, date, str(mark)]
                if draw(100) = 0 => fields[1 + draw(4)] := oneOf(["", "n/a", "1,5"])
                csv := csv + [join(fields, ",")]
                if mark >= PASS => exit
            end
        end
    end
end

// === Reading and checking ===

// Gives a result, or a string that says what is wrong with the line.
var readResult := func(line) is
    var fields := split(line, ",")
    if len(fields) /= 4 => return "field count"
    var student := students.get(fields[1]), course := catalogue.get(fields[2])
    if student is none => return "unknown student"
    if course is none => return "unknown course"
    var date := map(split(fields[3], "-"), number)
    if len(date) /= 3 => return "bad date"
    var mark := number(fields[4])
    if not mark is int or mark < 0 or mark > 100 => return "bad mark"
    return {student := student, course := course, day := date[1] * 372 + date[2] * 31 + date[3], mark := mark}
end

var parsed := map(csv, readResult)
var results := filter(parsed, func(r) => not r is string)
var problems := groupBy(filter(parsed, func(r) => r is string), func(r) => r)
print len(csv), "lines,", len(results), "good"
for problem in sort(problems, ascending(func(g) => g.key)) loop
    print "  " + padRight(problem.key, 16) + padLeft(len(problem.items), 6, " ")
end

// === Transcripts ===

var classify := func(average) is
    for band in [{70, "first"}, {60, "upper"}, {50, "lower"}, {PASS, "third"}] loop
        if average >= band.1 => return band.2
    end
    return "fail"
end

// The last sitting counts, but a resit earns no more than a pass.
var transcript := func(group) is
    var marks := dictionary(), irregular := 0
    for r in sort(group.items, ascending(func(r) => r.day)) loop
        var mark := r.mark
        if marks.has(r.course.code) => mark := min(mark, PASS)
        if not r.course.needs is none then
            var earlier := marks.get(r.course.needs)
            if earlier is none or earlier.mark < PASS => irregular := irregular + 1
        end
        marks.put(r.course.code, {credits := r.course.credits, mark := mark})
    end
    var counted := map(marks.keys(), marks.get)
    var average := 1.0 * sumBy(counted, func(m) => m.mark * m.credits) / sumBy(counted, func(m) => m.credits)
    return students.get(group.key) + {
        average := average,
        earned := sumBy(filter(counted, func(m) => m.mark >= PASS), func(m) => m.credits),
        irregular := irregular,
        class := classify(average),
    }
end

var transcripts := map(groupBy(results, func(r) => r.student.id), transcript)

// === Reports ===

print "major students first  fail  mean irregular"
for group in sort(groupBy(transcripts, func(t) => t.major), ascending(func(g) => g.key)) loop
    var ts := group.items
    var inClass := func(class) => len(filter(ts, func(t) => t.class = class))
    print padRight(group.key, 5), padLeft(len(ts), 8, " "),
        padLeft(inClass("first"), 5, " "), padLeft(inClass("fail"), 5, " "),
        padLeft(round(100 * sumBy(ts, func(t) => t.average) / len(ts)), 5, " "),
        padLeft(sumBy(ts, func(t) => t.irregular), 9, " ")
end

var statistics := map(groupBy(results, func(r) => r.course.code), func(group) is
    var marks := sort(map(group.items, func(r) => r.mark), compare)
    var n := len(marks)
    var mean := 1.0 * sumBy(marks, func(m) => m) / n
    return {
        code := group.key,
        median := marks[n / 2 + 1],
        spread := sqrt(sumBy(marks, func(m) => (m - mean) * (m - mean)) / n),
        failing := 1000 * len(filter(marks, func(m) => m < PASS)) / n,
    }
end)
for s in take(sort(statistics, thenBy(descending(func(c) => c.failing), ascending(func(c) => c.code))), 3) loop
    print "hard:", s.code, "fails", s.failing, "per thousand, median", s.median, "spread", round(100 * s.spread)
end

var byMerit := thenBy(descending(func(t) => t.average), ascending(func(t) => t.name))
for t in take(sort(filter(transcripts, func(t) => t.earned >= 120), byMerit), 3) loop
    print "prize:", t.id, padRight(t.name, 16), t.major, round(100 * t.average), "with", t.earned, "credits"
end
