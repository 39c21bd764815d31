var lowest := -9223372036854775807 - 1
print mod(7, 3), mod(-7, 3), mod(7, -3), mod(-7, -3), mod(lowest, -1), mod(lowest, 7) // expect: 1 2 -2 -1 0 6
print min(1, 2.5), max(1, 2.5), min(1, 1.0), max(1.0, 1), min(0.0, -0.0) // expect: 1 2.5 1 1.0 0.0
print round(2.5), round(-2.5), round(-0.5), round(7), round(2.4999) // expect: 3 -3 -1 7 2
print round(0.49999999999999994), round(-0.49999999999999994), round(4503599627370497.0) // expect: 0 0 4503599627370497
print pow(2, 62), pow(-2, 63), pow(0, 0), pow(-1, 9223372036854775807) // expect: 4611686018427387904 -9223372036854775808 1 -1
print pow(2, -1), pow(2.0, 3), pow(9, 0.5), pow(-1.5, 2) // expect: 0.5 8.0 3.0 2.25
print exp(0), log(1), sin(0), cos(0), atan2(0, -1) = pi, fixed(log(exp(2)), 9) // expect: 1.0 0.0 0.0 1.0 true 2.000000000
print random(1), ord("A"), ord("😀"), chr(1078), chr(128512) = "😀", len(chr(0)) // expect: 1 65 128512 ж true 1
print compare(1, 2.0), compare(2, 2.0), compare("b", "a"), compare("a", "ab"), compare("😀", "ｚ") // expect: -1 0 1 -1 1
print number("12"), number(" -3\n"), number("+.5"), number("1e3"), number("1 2"), number(""), number("0x1") // expect: 12 -3 0.5 1000.0 none none none
print number("9223372036854775807"), number("9223372036854775808") // expect: 9223372036854775807 9223372036854776000.0
print fixed(2.5, 0), fixed(1.005, 2), fixed(-0.001, 1), fixed(9007199254740993, 1), fixed(7, 0) = "7" // expect: 3 1.00 -0.0 9007199254740993.0 true
print fixed(number("1e22"), 1) // expect: 10000000000000000000000.0
print find("banana", "na"), find("жук😀!", "!"), find("a", "ab"), find("", ""), find("abc", "") // expect: 3 5 none 1 1
print split("a,b,,c,", ","), len(split("", ",")), split("", ""), split("я😀", ""), split("aaa", "aa") // expect: [a, b, , c, ] 1 [] [я, 😀] [, a]

var sparse := [3]
sparse[1000] := 1
sparse[50] := 2
print join(sparse, "→"), join([], ",") = "", join(["", "x"], "") = "x", join([[1], none, 1.0], " ") // expect: 3→2→1 true true [1] none 1.0
print sort(sparse, compare), sparse, sort([], compare) // expect: [1, 2, 3] [3, 50: 2, 1000: 1] []
print sort(["bb", "a", "cc", "d", "aa"], func(x, y) => len(y) - len(x)) // expect: [bb, cc, aa, a, d]

// An order that changes the array sees no effect of that.
var changing := [2, 3, 1]
print sort(changing, func(x, y) is changing[1] := 9; return (x - y) / 2.0 end) // expect: [1, 2, 3]

write("no ")
write(1.0)
print "", write is func // expect: no 1.0 true

var fold := func(f, values) is
  var result := values[1]
  for i in 2..len(values) loop result := f(result, values[i]) end
  return result
end
var table := {sorted := sort, pieces := split}
print fold(max, [1, 9, 4]), fold(pow, [2, 3, 2]), table.sorted(table.pieces("b a", " "), compare) // expect: 9 64 [a, b]
fail("that is all: " + str([1])) // expect runtime error: that is all: [1]
-----
// options: bigint
var huge := pow(10, 30)
print huge, mod(-huge, 7), max(huge, 1.5), compare(huge, huge + 1) // expect: 1000000000000000000000000000000 6 1000000000000000000000000000000 -1
print round(pow(2.0, 70)), fixed(huge, 1), number(str(huge)) = huge // expect: 1180591620717411303424 1000000000000000000000000000000.0 true
var drawn := random(huge)
print drawn > 9223372036854775807 and drawn <= huge, fixed(log(huge), 2) // expect: true 69.08
print chr(huge) // expect runtime error: a code point from 0 to 1114111
-----
var early := func => max(1, 2) // expect warning: this is the predeclared 'max'
var max := func(a, b) => "mine"
var inner := func is
  var min := min(3, 4)
  return min
end
print early(), max(1, 2), inner(), min(5, 6) // expect: 2 mine 3 5
-----
// options: strict
print mod(1, 2) // expect compile error: --strict
print pi // expect compile error: --strict
