// An array that `+` has left behind may share its store. Listing its keys gives it a new one, so whatever lists them
// must be known to change its header: a loop over it, `keys`, and printing it, at any depth.
var sharing := func is
    var marks := []
    while len(marks) < 20 loop marks := marks + [len(marks) + 1] end
    remove(marks, 5)
    var longer := marks + [0], present := 0
    for i in 1..20 loop if marks[i] is int => present := present + 1 end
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
for 1..2 loop
    print byLoop(sharing()), byKeys(sharing()), byText(sharing()), byOuterText(sharing()), bySort(sharing())
end
// expect: 262 25 77 90 55
// expect: 262 25 77 90 55
