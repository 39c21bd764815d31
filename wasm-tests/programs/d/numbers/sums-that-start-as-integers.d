// A sum stays an int for as long as all its terms are, whichever side it stands on.
var total := func(terms, start) is
    var sum := start
    for term in terms loop sum := sum + term end
    return sum
end
var squares := func(terms) is
    var sum := 0
    for term in terms loop sum := term * term + sum end
    return sum
end
var halved := func(divisors) is
    var rest := 100
    for divisor in divisors loop rest := rest / divisor end   // expect runtime error: division by zero
    return rest
end
var both := func(terms) is
    var a := 1, b := 2
    for term in terms loop
        a := a + b
        b := b * term
    end
    return [a, b]
end
var lists := [[], [1, 2], [1, 0.5], [0.5, 1], [3, 7]]
for terms in lists loop print total(terms, 0), squares(terms), halved(terms), both(terms) end
// expect: 0 0 100 [1, 2]
// expect: 3 5 50 [5, 4]
// expect: 1.5 1.25 200.0 [5, 1.0]
// expect: 1.5 1.25 200.0 [4.0, 1.0]
// expect: 10 58 4 [9, 42]
print total(lists[2], 9007199254740992), total(lists[4], 1125899906842624)   // expect: 9007199254740995 1125899906842625.5
print halved([0.5, 0])
