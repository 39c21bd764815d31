// rule while: A while loop runs its body again for as long as its condition is true.
var i := 0
while i < 3 loop
    i := i + 1
end
print i // expect: 3
-----
// rule while-tests-first: A while loop whose condition is false from the start never runs its body.
var a := 1
while false loop
    a := 2
end
print a // expect: 1
-----
// rule many-turns: A loop may run thousands of times.
var i := 0
while i < 3000 loop
    i := i + 1
end
print i // expect: 3000
-----
// rule nested: An inner loop runs in full for each turn of the outer one.
var count := 0
var i := 0
var j := 0
while i < 3 loop
    j := 0
    while j < 2 loop
        count := count + 1
        j := j + 1
    end
    i := i + 1
end
print count // expect: 6
-----
// rule exit: An exit ends its loop, and the program goes on after the loop.
var i := 0
while i < 5 loop
    i := i + 1
    exit
end
print i // expect: 1
-----
// rule exit-inside-an-if: An exit inside an if ends the loop around the if.
var i := 0
while i < 5 loop
    i := i + 1
    if i = 3 then
        exit
    end
end
print i // expect: 3
-----
// rule exit-skips-the-rest: The statements after an exit do not run, even in the turn that has begun.
// needs: exit-inside-an-if
var i := 0
var sum := 0
while i < 5 loop
    i := i + 1
    if i = 3 then
        exit
    end
    sum := sum + i
end
print sum // expect: 3
-----
// rule exit-leaves-one-loop: An exit ends only the innermost loop around it.
// needs: nested
var count := 0
var i := 0
while i < 3 loop
    i := i + 1
    while count < 100 loop
        count := count + 1
        exit
    end
end
print count // expect: 3
-----
// rule loop-after-an-exit: An exit from one loop does not cut the next loop short.
var i := 0
while i < 5 loop
    i := i + 1
    exit
end
while i < 4 loop
    i := i + 1
end
print i // expect: 4
-----
// rule no-header: A loop without a header runs until an exit.
// needs: exit-inside-an-if
var i := 0
loop
    i := i + 1
    if i = 3 then
        exit
    end
end
print i // expect: 3
-----
// rule exit-outside-a-loop: An exit may stand only inside a loop.
exit // expect compile error
-----
// rule range: A loop over a range gives its variable each integer from one end to the other, both included.
// like: while
var sum := 0
for i in 1..4 loop
    sum := sum + i
end
print sum // expect: 10
-----
// rule range-starts-anywhere: A range starts at its first end, which need not be 1.
var sum := 0
for i in 5..7 loop
    sum := sum + i
end
print sum // expect: 18
-----
// rule range-is-in-order: The values of a range come in rising order.
var digits := 0
for i in 1..3 loop
    digits := digits * 10
    digits := digits + i
end
print digits // expect: 123
-----
// rule range-of-one: A range with equal ends has one value.
// needs: range-starts-anywhere
var sum := 0
for i in 3..3 loop
    sum := sum + i
end
print sum // expect: 3
-----
// rule range-of-variables: The ends of a range may be variables.
// needs: range-starts-anywhere
var low := 2
var high := 4
var sum := 0
for i in low..high loop
    sum := sum + i
end
print sum // expect: 9
-----
// rule range-of-expressions: Each end of a range is a whole expression.
// needs: range-of-variables
var n := 1
var sum := 0
for i in n + 1..n + 3 loop
    sum := sum + i
end
print sum // expect: 9
-----
// rule range-below-zero: A range may include negative integers.
// needs: range-of-variables
var low := -3
var high := 1
var sum := 0
for i in low..high loop
    sum := sum + i
end
print sum // expect: -5
-----
// rule range-without-a-variable: A loop over a range needs no variable.
// needs: range
var count := 0
for 1..3 loop
    count := count + 1
end
print count // expect: 3
-----
// rule nested-ranges: An inner range is worked out anew in each turn of the outer loop.
// needs: range-of-variables, range-of-one
var count := 0
for i in 1..3 loop
    for j in 1..i loop
        count := count + j
    end
end
print count // expect: 10
-----
// rule exit-from-a-range: An exit ends a loop over a range.
// needs: exit-inside-an-if
var sum := 0
for i in 1..5 loop
    sum := sum + i
    if i = 3 then
        exit
    end
end
print sum // expect: 6
-----
// rule range-of-strings: The ends of a range must be integers.
// needs: range-of-variables
var high := "walrus"
for i in 1..high loop // expect runtime error
    print i
end
-----
// rule over-an-array: A loop over an array gives its variable each element.
// like: range
var a := [100, 20, 3]
var sum := 0
for n in a loop
    sum := sum + n
end
print sum // expect: 123
-----
// rule over-an-array-in-order: The elements of an array come from the first to the last.
var a := [3, 1, 2]
var digits := 0
for n in a loop
    digits := digits * 10
    digits := digits + n
end
print digits // expect: 312
-----
// rule over-an-empty-array: A loop over an empty array never runs its body.
var a := []
var count := 3
for n in a loop
    count := count + n
end
print count // expect: 3
-----
// rule over-an-array-with-gaps: A loop visits the elements that an array has, and not the gaps between their keys.
// needs: arrays/gaps
var a := []
a[10] := 1
a[100] := 2
var sum := 0
for n in a loop
    sum := sum + n
    sum := sum + 10
end
print sum // expect: 23
-----
// rule exit-from-an-array: An exit ends a loop over an array.
// needs: exit-from-a-range
var a := [1, 1, 1]
var sum := 0
for n in a loop
    sum := sum + n
    exit
end
print sum // expect: 1
-----
// rule over-an-array-without-a-variable: A loop over an array needs no variable.
// needs: over-an-array
var a := [10, 20, 30]
var count := 0
for a loop
    count := count + 1
end
print count // expect: 3
-----
// rule over-a-tuple: A loop over a tuple gives its variable each element.
var t := {100, 20, 3}
var sum := 0
for n in t loop
    sum := sum + n
end
print sum // expect: 123
-----
// rule over-named-elements: A loop over a tuple visits the values of the named elements too.
// needs: over-a-tuple, tuples/named-and-unnamed
var t := {a := 100, 20, b := 3}
var sum := 0
for n in t loop
    sum := sum + n
end
print sum // expect: 123
-----
// rule over-an-integer: A loop with one expression needs an array or a tuple, not an integer.
var a := 3
for n in a loop // expect runtime error
    print n
end
-----
// rule over-a-string: A loop with one expression needs an array or a tuple, not a string.
// like: over-an-integer
var s := "ice"
for c in s loop // expect runtime error
    print c
end
-----
// choice range-of-reals: A real is not turned into an integer to serve as the end of a range.
// needs: range-of-variables
var high := 2.5
for i in 1..high loop // expect runtime error
    print i
end
-----
// choice range-never-counts-down: A range whose first end is the greater is empty.
var count := 0
for i in 3..1 loop
    count := count + i
end
print count + 1 // expect: 1
-----
// choice range-is-read-once: Changing the variable that gave a range its end does not change the loop.
// needs: range-of-variables
var high := 3
var sum := 0
for i in 1..high loop
    high := 2
    sum := sum + i
end
print sum // expect: 6
-----
// choice assigning-the-loop-variable: Assigning to the loop's variable is allowed, and does not steer the loop.
var count := 0
for i in 1..3 loop
    i := i + 10
    count := count + 1
end
print count // expect: 3
-----
// choice keys-in-rising-order: A loop visits an array by rising key, whichever element was stored first.
// needs: over-an-array-with-gaps, over-an-array-in-order
var a := []
a[100] := 3
a[5] := 1
a[20] := 2
var digits := 0
for n in a loop
    digits := digits * 10
    digits := digits + n
end
print digits // expect: 123
