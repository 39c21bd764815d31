// rule if: The body of an if runs when its condition is true.
var a := 3
if true then
    print a // expect: 3
end
-----
// rule if-is-skipped: The body of an if does not run when its condition is false.
var a := 1
if false then
    a := 2
end
print a // expect: 1
-----
// rule else: The else body runs when the condition is false.
var a := 0
if false then
    a := a + 1
else
    a := a + 2
end
print a // expect: 2
-----
// rule else-is-skipped: The else body does not run when the condition is true.
var a := 0
if true then
    a := a + 1
else
    a := a + 2
end
print a // expect: 1
-----
// rule variable-as-condition: A condition may be a variable that holds a boolean.
var yes := true
var no := false
print yes // expect: true
print no // expect: false
-----
// rule several-statements: A body may have several statements, and all of them run.
var a := 0
if true then
    a := a + 1
    a := a + 20
    a := a + 300
end
print a // expect: 321
-----
// rule several-statements-are-skipped: A false condition skips the whole body, not only its first statement.
// needs: several-statements
var a := 3
if false then
    a := a + 10
    a := a + 200
end
print a // expect: 3
-----
// rule nested: An if may stand inside another, and each has its own end.
var a := 0
if true then
    if false then
        a := 100
    end
    a := a + 3
end
print a // expect: 3
-----
// rule else-after-a-nested-if: An else that follows the end of an inner if belongs to the outer one.
// needs: nested
var a := 0
if false then
    if true then
        a := 1
    end
else
    a := 2
end
print a // expect: 2
-----
// rule if-inside-else: An else body may hold another if, which has an end of its own.
// needs: nested
var a := 0
if false then
    a := 1
else
    if false then
        a := 2
    else
        a := 3
    end
end
print a // expect: 3
-----
// rule condition-is-read-once: A body that changes the condition's variable does not bring on the else body too.
// needs: variable-as-condition, else-is-skipped
var a := 0
var go := true
if go then
    go := false
    a := a + 1
else
    a := a + 20
end
print a // expect: 1
-----
// rule on-one-line: An if may be written on one line.
// needs: programs/line-breaks
// text: exact
var a := 0
if true then a := 3 end
print a // expect: 3
-----
// rule short-if: The statement after => runs when the condition is true, and no end follows it.
// needs: nested
var a := 1
if true then
    if true => a := 3
end
print a // expect: 3
-----
// rule short-if-is-skipped: The statement after => does not run when the condition is false.
var a := 1
if true then
    if false => a := 3
end
print a // expect: 1
-----
// choice short-if-takes-one-statement: Only one statement after => depends on the condition.
var a := 1
if false => a := 10
a := a + 2
print a // expect: 3
-----
// choice condition-must-be-boolean: An integer is not a condition.
var a := 1
if a then // expect runtime error
    print a
end
-----
// choice error-waits-until-it-is-reached: A type error in a body that does not run is no error.
// needs: variable-as-condition
var a := 3
var go := false
if go then
    a := a - "walrus"
end
print a // expect: 3
