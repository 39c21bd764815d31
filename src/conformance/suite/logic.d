// rule and: and is true when both of its operands are true.
var yes := true
var no := false
print yes and yes // expect: true
print yes and no // expect: false
print no and yes // expect: false
print no and no // expect: false
-----
// rule or: or is true when at least one of its operands is true.
// like: and
var yes := true
var no := false
print yes or yes // expect: true
print yes or no // expect: true
print no or yes // expect: true
print no or no // expect: false
-----
// rule xor: xor is true when exactly one of its operands is true.
// like: and
var yes := true
var no := false
print yes xor yes // expect: false
print yes xor no // expect: true
print no xor yes // expect: true
print no xor no // expect: false
-----
// rule not: not turns true into false, and false into true.
print not true // expect: false
print not false // expect: true
-----
// rule not-before-parentheses: not may stand before an expression in parentheses.
var a := 1
print not (a < 2) // expect: false
print not (2 < a) // expect: true
-----
// rule result-is-a-value: The result of a logical operator is a boolean, which a variable can hold.
// needs: conditions/variable-as-condition
var a := true and false
var b := true or false
print a // expect: false
print b // expect: true
-----
// choice not-before-a-name: not may stand right before a name, with no parentheses.
var no := false
print not no // expect: true
-----
// choice and-skips-its-right-side: and does not work out its right operand when the left one is false.
// needs: scopes/function-assigns-outer
var calls := 1
var f := func(n) is
    calls := calls + n
    return true
end
print false and f(1) // expect: false
print calls // expect: 1
