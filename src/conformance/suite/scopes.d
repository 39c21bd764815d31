// rule assignment-in-a-body: An assignment inside a body changes the variable of the scope around it.
var a := 1
if true then
    a := 3
end
print a // expect: 3
-----
// rule declaration-in-a-body: A body may declare variables of its own.
var b := 0
if true then
    var a := 3
    b := a
end
print b // expect: 3
-----
// rule hiding: A variable of a nested scope hides an outer one with the same name, until that scope ends.
// needs: declaration-in-a-body
var a := 1
var b := 0
if true then
    var a := 2
    b := a
end
print b // expect: 2
print a // expect: 1
-----
// rule assignment-goes-to-the-innermost: Assigning to a name changes only the innermost variable that has it.
// needs: hiding
var a := 1
var b := 0
if true then
    var a := 2
    a := 3
    b := a
end
print b // expect: 3
print a // expect: 1
-----
// rule hiding-starts-at-the-declaration: Above the inner declaration, the name still means the outer variable.
// needs: hiding
var a := 1
var b := 0
if true then
    b := a
    var a := 20
    b := b + a
end
print b // expect: 21
-----
// rule two-scopes-out: A body sees the variables of every scope around it, not only of the nearest.
// needs: conditions/nested
var a := 1
if true then
    if true then
        a := a + 2
    end
end
print a // expect: 3
-----
// rule variable-ends-with-its-body: A variable does not exist after the end of its scope.
// needs: hiding, variables/undeclared
if true then
    var a := 1
    print a
end
print a + 1 // expect compile error
-----
// rule declared-twice-in-a-body: A nested scope cannot have two variables with the same name either.
// needs: declaration-in-a-body, variables/declared-twice
if true then
    var a := 1
    print a
    var a := 2 // expect compile error
    print a
end
-----
// rule hiding-in-a-loop: The body of a loop is a nested scope.
// like: hiding
var a := 1
var b := 0
while b < 2 loop
    var a := 2
    b := a
end
print a // expect: 1
-----
// rule declaration-in-a-loop: A declaration in a loop's body runs again in each turn, and that is no clash.
// like: hiding-in-a-loop
var sum := 0
var i := 0
while i < 3 loop
    var a := 10
    a := a + i
    sum := sum + a
    i := i + 1
end
print sum // expect: 33
-----
// rule exit-leaves-the-scope: After exit, the variables of the loop's body hide nothing any more.
// needs: hiding-in-a-loop
var a := 1
var b := 0
while b < 5 loop
    var a := 2
    b := b + a
    exit
end
print a // expect: 1
-----
// rule loop-variable-hides: A loop's variable hides an outer one with the same name, and leaves it as it was.
// like: hiding
var i := 10
var sum := 0
for i in 1..3 loop
    sum := sum + i
end
print sum // expect: 6
print i // expect: 10
-----
// rule loop-variable-ends-with-the-loop: A loop's variable does not exist after the loop.
// needs: loop-variable-hides, variables/undeclared
for i in 1..2 loop
    print i
end
print i + 1 // expect compile error
-----
// rule parameter-hides: A parameter hides an outer variable with the same name, and leaves it as it was.
// like: hiding
var n := 10
var f := func(n) is
    return n + 1
end
print f(2) // expect: 3
print n // expect: 10
-----
// rule local-variable-hides: A function's own variable hides an outer one, and leaves it as it was.
// needs: parameter-hides, functions/local-variable
var a := 10
var f := func(n) is
    var a := 1
    return a + n
end
print f(2) // expect: 3
print a // expect: 10
-----
// rule local-variable-ends-with-the-function: A function's own variable does not exist outside it.
// needs: local-variable-hides, variables/undeclared
var f := func(n) is
    var a := n
    return a
end
print f(1)
print a + 1 // expect compile error
-----
// rule function-reads-outer: A function's body is nested in the scope where it is written, and sees its variables.
var a := 1
var f := func(n) is
    return a + n
end
print f(2) // expect: 3
-----
// rule function-sees-later-value: A function reads an outer variable when it runs, not when it is made.
// needs: function-reads-outer
var a := 10
var f := func(n) is
    return a + n
end
a := 1
print f(2) // expect: 3
-----
// rule function-assigns-outer: An assignment in a function changes the outer variable itself.
// needs: function-sees-later-value
// like: assignment-in-a-body
var a := 1
var f := func(n) is
    a := a + n
    return n
end
print f(2) // expect: 2
print a // expect: 3
-----
// rule callers-variables-are-not-visible: A name means the variable around the function's text, not the caller's.
// needs: local-variable-hides, functions/calls-another
var a := 1
var f := func(n) is
    return a + n
end
var g := func(n) is
    var a := 10
    return f(n) + a
end
print g(2) // expect: 13
-----
// rule later-declaration-is-not-visible: A function does not see a variable that is declared below it.
// needs: hiding-starts-at-the-declaration, callers-variables-are-not-visible
var a := 1
var b := 0
if true then
    var f := func(n) is
        return a + n
    end
    var a := 10
    b := f(2) + a
end
print b // expect: 13
-----
// rule inner-function-sees-parameter: A function inside another sees the outer one's parameters.
// needs: function-reads-outer, functions/local-variable
var f := func(a) is
    var g := func(b) is
        return a + b
    end
    return g(2)
end
print f(1) // expect: 3
-----
// rule returned-function-keeps-its-scope: A function still sees the variables around its text after it is returned.
// needs: inner-function-sees-parameter, callers-variables-are-not-visible, functions/as-a-result
// allow: refusal
var adder := func(a) is
    return func(b) is
        return a + b
    end
end
var f := adder(1)
print f(2) // expect: 3
-----
// rule each-call-has-its-own-scope: Functions that were made by different calls see different variables.
// needs: returned-function-keeps-its-scope
// like: functions/recursion-keeps-parameters
// allow: refusal
var adder := func(a) is
    return func(b) is
        return a + b
    end
end
var f := adder(10)
var g := adder(20)
print f(1) // expect: 11
print g(1) // expect: 21
-----
// choice variables-outlive-their-call: A call's variables live on for as long as a function that uses them does.
// needs: each-call-has-its-own-scope
var adder := func(a) is
    return func(b) is
        return a + b
    end
end
var f := adder(1)
print f(2) // expect: 3
-----
// choice returned-function-keeps-changes: What a returned function assigns is still there at its next call.
// needs: variables-outlive-their-call, function-assigns-outer
var counter := func(total) is
    return func(n) is
        total := total + n
        return total
    end
end
var f := counter(10)
print f(1) // expect: 11
print f(2) // expect: 13
-----
// choice initial-value-reads-the-outer: A variable hides another only after its own initial value.
// needs: hiding
var a := 1
var b := 0
if true then
    var a := a + 2
    b := a
end
print b // expect: 3
-----
// choice each-turn-has-its-own-variable: A function made in a loop keeps the loop variable of its own turn.
// needs: function-reads-outer
var f
for i in 1..3 loop
    if i = 2 then
        f := func(n) is
            return i + n
        end
    end
end
print f(10) // expect: 12
-----
// choice parameter-declared-again: A function's body cannot declare a variable with a parameter's name.
// needs: variables/declared-twice, functions/local-variable
var f := func(n) is
    var n := 2 // expect compile error
    return n
end
print f(1)
