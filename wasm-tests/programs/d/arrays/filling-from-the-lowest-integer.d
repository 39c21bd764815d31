// A loop that only fills an array still fails if its own test overflows.
var f := func(n) is
    var a := [], i := n
    while i - 1 >= 0 loop a[i] := 0; i := i - 1 end // expect runtime error: integer overflow in '-'
    return a
end
for n in [3, -9223372036854775807 - 1] loop print f(n) end
// expect: [0, 0, 0]
