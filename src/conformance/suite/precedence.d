// rule parentheses: An expression may be put in parentheses.
var a := 1
print (a + 2) // expect: 3
-----
// rule several-terms: A sum may have more than two terms.
var a := 1
print a + 20 + 300 // expect: 321
-----
// rule several-factors: A product may have more than two factors.
// like: several-terms
var a := 2
print a * 3 * 5 // expect: 30
-----
// rule subtraction-from-the-left: Subtractions are done from left to right.
var a := 10
print a - 4 - 3 // expect: 3
-----
// rule plus-and-minus-are-equal: Addition and subtraction have one precedence, and go from left to right.
// like: subtraction-from-the-left
var a := 10
print a - 4 + 3 // expect: 9
-----
// rule division-from-the-left: Divisions are done from left to right.
// like: subtraction-from-the-left
var a := 64
print a / 8 / 2 // expect: 4
-----
// rule times-and-divide-are-equal: Multiplication and division have one precedence, and go from left to right.
// needs: division-from-the-left
var a := 12
print a / 2 * 3 // expect: 18
print a * 2 / 8 // expect: 3
-----
// rule product-before-sum: Multiplication is done before addition, on either side of it.
var a := 2
print a + 3 * 4 // expect: 14
print a * 3 + 4 // expect: 10
-----
// rule quotient-before-difference: Division is done before subtraction.
var a := 12
print a - 6 / 2 // expect: 9
-----
// rule parentheses-come-first: What is in parentheses is worked out before the operators around it.
var a := 2
print 4 * (a + 3) // expect: 20
print 10 - (5 - a) // expect: 7
-----
// rule parentheses-on-the-left: An expression may start with a part in parentheses.
// needs: parentheses-come-first
var a := 2
var b := (a + 3) * 4
print b // expect: 20
-----
// rule sign-before-sum: A sign belongs to the operand right after it, not to the whole sum.
print -2 + 5 // expect: 3
-----
// rule sign-after-an-operator: The right operand of an operator may have a sign.
var a := 2
print a * -3 // expect: -6
print a - -3 // expect: 5
-----
// rule minus-between-operands: A minus between two operands subtracts, even if no space follows it.
var a := 5
print a-2 // expect: 3
print 5-2 // expect: 3
-----
// rule sum-before-comparison: Arithmetic on either side of a comparison is done first.
var a := 2
print a + 3 < a + 4 // expect: true
print a * 3 < a + 3 // expect: false
-----
// rule comparison-before-logic: Comparisons are made before and, or and xor.
var a := 2
print a < 3 and 1 < a // expect: true
print a < 1 or 3 < a // expect: false
-----
// rule several-conditions: A logical expression may have more than two operands.
var no := false
print no or no or true // expect: true
-----
// rule and-is-not-before-or: and, or and xor have one precedence, and go from left to right.
var yes := true
print yes or yes and false // expect: false
-----
// rule or-is-not-before-and: An and on the left of an or is done first.
var no := false
print no and no or true // expect: true
-----
// rule xor-is-equal-to-the-others: An xor is neither before nor after and and or; the leftmost goes first.
// like: and-is-not-before-or, or-is-not-before-and
var yes := true
print yes xor yes and false // expect: false
print yes xor yes or true // expect: true
print yes or yes xor true // expect: false
-----
// rule not-before-and: A not belongs to the operand right after it.
print not false and false // expect: false
-----
// rule is-before-logic: A type test is one operand of a logical operator.
var a := 1
print a is int and true // expect: true
print false or a is int // expect: true
-----
// rule comparisons-do-not-chain: An expression has at most one comparison, unless there are parentheses.
// like: operands/bool-less-int
print 1 < 2 < 3 // expect compile error
