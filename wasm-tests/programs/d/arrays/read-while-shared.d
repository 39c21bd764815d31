// An array that `+` has left behind may share its store. Listing its keys gives it a new one, so whatever lists them
// must be known to change its header: a loop over it, `keys`, and printing it, at any depth.
var sharing := func(last) is
    var marks := []
    while len(marks) < last loop marks := marks + [len(marks) + 1] end
    for i in 5..last - 16 loop remove(marks, i) end
    var longer := marks + [0], present := 0
    for i in 1..last loop if marks[i] is int => present := present + 1 end
    return marks
end
var churn := func is
    var text := ""
    for j in 1..30 loop text := str(j + 100) end
    return len(text)
end

var byLoop := func(a) is
    var sum := 0
    for x in a loop sum := sum + churn() + x end
    return sum
end
var byKeys := func(a) => a[1] + len(keys(a)) + churn() + a[2]
var byText := func(a) => a[1] + len(str(a)) + churn() + a[2]
var byOuterText := func(a) => a[1] + len(str({inner := [a]})) + churn() + a[2]
var bySort := func(a) => a[1] + len(sort(a, compare)) + len(join(a, "")) + churn() + a[2]
// With a few holes the keys are listed where they stand. With many, the array is moved first.
for n in [400, 21, 400] loop
    print byLoop(sharing(n)), byKeys(sharing(n)), byText(sharing(n)), byOuterText(sharing(n)), bySort(sharing(n))
end
// expect: 6350 26 103 116 78
// expect: 286 26 81 94 58
// expect: 6350 26 103 116 78
