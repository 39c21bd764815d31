// rule literal: A function is a value, written as func, its parameters, is, its body and end.
var f := func(n) is
    return n
end
-----
// rule call: A call runs the body with the argument as its parameter, and has the value that is returned.
var f := func(n) is
    return n + 1
end
print f(2) // expect: 3
-----
// rule arrow: A function written with => gives the value of its expression.
var f := func(n) => n + 1
print f(2) // expect: 3
-----
// rule two-parameters: Arguments go to the parameters in order.
var f := func(a, b) is
    return a - b
end
print f(10, 7) // expect: 3
-----
// rule no-parameters: A function without parameters is written without parentheses.
var f := func is
    return 1
end
-----
// rule body-waits-for-a-call: Making a function does not run its body.
var a := 1
var f := func(n) is
    a := n
    return n
end
print a // expect: 1
-----
// rule called-twice: Each call has its own arguments.
var f := func(n) is
    return n + 1
end
print f(2) // expect: 3
print f(6) // expect: 7
-----
// rule argument-is-an-expression: An argument may be any expression.
var a := 1
var f := func(n) is
    return n + n
end
print f(a + 2) // expect: 6
-----
// rule arguments-use-the-callers-names: All arguments are worked out before any parameter gets its value.
// needs: scopes/parameter-hides
var a := 10
var b := 7
var f := func(a, b) is
    return b - a
end
print f(b, a) // expect: 3
-----
// rule call-as-an-argument: The result of a call may be the argument of another.
// needs: called-twice
var f := func(n) is
    return n + 1
end
print f(f(1)) // expect: 3
-----
// rule arguments-of-different-types: One function may be called with arguments of different types.
// needs: called-twice, strings/concatenation
var twice := func(n) is
    return n + n
end
print twice(2) // expect: 4
print twice("ice") // expect: iceice
-----
// rule local-variable: A function's body may declare variables.
var f := func(n) is
    var a := n + 1
    return a + a
end
print f(2) // expect: 6
-----
// rule local-variable-is-new-each-time: Each call runs the body's declarations anew.
// needs: local-variable, called-twice, scopes/local-variable-hides
var f := func(n) is
    var a := 10
    a := a + n
    return a
end
print f(1) // expect: 11
print f(2) // expect: 12
-----
// rule assigning-a-parameter: Assigning to a parameter does not change the caller's variable.
// allow: refusal
var f := func(n) is
    n := n + 2
    return n
end
var a := 1
print f(a) // expect: 3
print a // expect: 1
-----
// rule return-ends-the-call: The statements after a return do not run.
var f := func(n) is
    if n > 0 then
        return 1
    end
    return 2
end
print f(5) // expect: 1
print f(0) // expect: 2
-----
// rule return-from-a-while: A return inside a while loop ends the whole call.
// needs: return-ends-the-call, local-variable
var f := func(n) is
    var i := 0
    while i < 10 loop
        i := i + 1
        if i = n then
            return i
        end
    end
    return 100
end
print f(3) // expect: 3
-----
// rule return-from-a-for: A return inside a for loop ends the whole call.
// like: return-from-a-while
var f := func(n) is
    for i in 1..10 loop
        if i = n then
            return i
        end
    end
    return 100
end
print f(3) // expect: 3
-----
// rule return-does-not-end-the-callers-loop: A return ends its call, and a loop around the call goes on.
// needs: called-twice
var f := func(n) is
    return n + 1
end
var i := 0
while i < 3 loop
    i := f(i)
end
print i // expect: 3
-----
// rule return-without-a-value: A return needs no expression.
var f := func(n) is
    if n > 5 then
        return
    end
    return n
end
print f(3) // expect: 3
-----
// rule calls-another: A function may call one that is declared above it.
// needs: scopes/function-reads-outer
var f := func(n) is
    return n + 1
end
var g := func(n) is
    return f(n) + 10
end
print g(2) // expect: 13
-----
// rule recursion: A function may call itself, through a variable that is declared above it.
// needs: return-ends-the-call, scopes/function-sees-later-value, calls-another
var down
down := func(n) is
    if n = 0 then
        return 0
    end
    return down(n - 1) + 2
end
print down(4) // expect: 8
-----
// rule recursion-keeps-parameters: After an inner call, the outer one still has its own parameter.
// needs: recursion, scopes/parameter-hides
var sum
sum := func(n) is
    if n = 0 then
        return 0
    end
    return sum(n - 1) + n
end
print sum(4) // expect: 10
-----
// rule recursion-keeps-variables: After an inner call, the outer one still has its own variables.
// needs: recursion-keeps-parameters, local-variable-is-new-each-time
var fib
fib := func(n) is
    if n < 2 then
        return n
    end
    var a := fib(n - 1)
    var b := fib(n - 2)
    return a + b
end
print fib(7) // expect: 13
-----
// rule mutual-recursion: Two functions may call each other.
// needs: recursion
var odd
var even := func(n) is
    if n = 0 then
        return 1
    end
    return odd(n - 1)
end
odd := func(n) is
    if n = 0 then
        return 2
    end
    return even(n - 1)
end
print even(5) // expect: 2
-----
// rule in-another-variable: A function can be assigned to another variable, and be called through it.
var f := func(n) is
    return n + 1
end
var g := f
print g(2) // expect: 3
-----
// rule as-an-argument: A function can be passed to another, which may call it.
// needs: in-another-variable
var f := func(n) is
    return n + 1
end
var apply := func(g) is
    return g(2)
end
print apply(f) // expect: 3
-----
// rule literal-as-an-argument: A function literal may be written where an argument goes.
// needs: as-an-argument
var apply := func(g) is
    return g(2)
end
print apply(func(n) => n + 1) // expect: 3
-----
// rule as-a-result: A function can return a function.
// needs: in-another-variable
var make := func(a) is
    return func(n) is
        return n + 1
    end
end
var f := make(0)
print f(2) // expect: 3
-----
// rule call-of-a-result: The result of a call may be called at once.
// needs: as-a-result
var make := func(a) is
    return func(n) is
        return n + 1
    end
end
print make(0)(2) // expect: 3
-----
// rule calling-an-integer: Only a function can be called.
var f := 3
print f(1) + 1 // expect runtime error
-----
// choice recursion-in-a-declaration: A function may call itself through the variable that is being declared.
// needs: recursion
var down := func(n) is
    if n = 0 then
        return 0
    end
    return down(n - 1) + 2
end
print down(4) // expect: 8
-----
// choice deep-recursion: Calls may be nested a thousand deep.
// needs: recursion
var down
down := func(n) is
    if n = 0 then
        return 0
    end
    return down(n - 1) + 1
end
print down(1000) // expect: 1000
-----
// choice call-without-arguments: A function without parameters is called with empty parentheses.
var f := func is
    return 3
end
print f() // expect: 3
-----
// choice call-as-a-statement: A call may stand alone, as a statement.
// needs: scopes/function-assigns-outer
var a := 1
var f := func(n) is
    a := n
    return n
end
f(3)
print a // expect: 3
-----
// choice no-result-is-none: A call that returns nothing has the value none.
var f := func(n) is
    n := n + 1
end
var a := f(1)
print a is none // expect: true
-----
// choice too-few-arguments: A call must have an argument for each parameter.
var f := func(a, b) is
    return a
end
print f(1) // expect runtime error
-----
// choice too-many-arguments: A call must have a parameter for each argument.
var f := func(n) is
    return n
end
print f(1, 2) // expect runtime error
-----
// choice return-outside-a-function: A return may stand only inside a function.
// needs: literal
if false then
    return 1 // expect compile error
end
-----
// choice arguments-from-left-to-right: Arguments are worked out from left to right.
// needs: scopes/function-assigns-outer
var last := 0
var keep := func(n) is
    last := n
    return n
end
var add := func(a, b) is
    return a + b
end
print add(keep(1), keep(2)) // expect: 3
print last // expect: 2
