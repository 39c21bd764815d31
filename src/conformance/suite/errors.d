// rule an-error-stops-the-program: When an operation is not allowed, the statements after it do not run.
var s := "walrus"
var b := true
print s - b // expect runtime error
print b + b
print b + s
-----
// rule missing-operand: An operator without its right operand is not a program.
// needs: precedence/parentheses
var a := (1 + ) // expect compile error
print a
-----
// rule missing-end: An if must be closed by end.
// needs: conditions/if
// like: missing-operand
if true then
    print 1 // expect compile error
-----
// rule end-without-a-start: An end that closes nothing is not a program.
// needs: conditions/if
// like: missing-operand
print 1
end // expect compile error
-----
// rule unclosed-parenthesis: Each opening parenthesis must be closed.
// like: missing-operand
var a := (1 + 2 // expect compile error
print a
-----
// rule assignment-to-a-literal: Only a reference can be assigned to.
// needs: programs/semicolon-at-the-end-of-a-line, variables/assignment
// like: missing-operand
var a := 1;
2 := a // expect compile error
-----
// rule stray-character: A character that is no part of any token is not skipped.
// like: missing-operand
var a := 1 + ` 2 // expect compile error
print a
