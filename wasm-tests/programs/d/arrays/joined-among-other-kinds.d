// A `+` that may also meet numbers and strings takes over an array's store. Later reads must see that.
var start := []
for i in 1..40 loop start[i] := i end
var a := start + [0, 0]
var pick := len(str(readInt)) - 3
var left := [a, 1, "x"][pick], right := [[7], 1, "x"][pick]
print len(a)   // expect: 42
var longer := left + right
if longer is [] => longer[1] := 1000
var sum := 0
for i in 1..len(a) loop sum := sum + a[i] end
print sum      // expect: 820
