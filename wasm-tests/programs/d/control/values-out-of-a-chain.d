// A chain of comparisons becomes a switch. What an arm works out must reach the code after it by every way out.

// The first arm never goes on, so the rest of the chain is all that gives `total` a value.
var afterLeaving := func(tag) is
    var total := 1
    if tag = 1 then return 0
    else if tag = 2 then total := 20
    else if tag = 3 then total := 30.5
    else if tag = 4 then total := 40
    else if tag = 5 then total := 50
    end end end end end
    print total
    return 1
end
for tag in [1, 2, 3, 4, 5, 6] loop afterLeaving(tag) end
// expect: 20
// expect: 30.5
// expect: 40
// expect: 50
// expect: 1

// The last arm leaves with the same value as the end of the chain does.
var leavingEarly := func(tag, seen) is
    var total := 1
    if tag = 1 => total := 10
    if tag = 2 => total := 20
    if tag = 3 => total := 30
    if tag = 4 => total := 40
    if tag = 5 => return total
    seen.count := seen.count + 1
    return total
end
var seen := {count := 0}
for tag in [1, 2, 3, 4, 5, 6] loop print leavingEarly(tag, seen) end
// expect: 10
// expect: 20
// expect: 30
// expect: 40
// expect: 1
// expect: 1
print seen.count // expect: 5
