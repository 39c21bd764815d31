// `find` and `number` look at ever more of a long string's start, and must not be misled by where they cut it.
var repeated := func(piece, count) is
    var text := ""
    for 1..count loop text := piece + text end
    return text
end
var zeros := repeated("0", 1200), blanks := repeated(chr(8195), 400)
print number(blanks + "-" + zeros + "7" + blanks)   // expect: -7
print number(zeros + "1 2"), number("1 " + zeros)   // expect: none none

var numbers := 0, found := 0
for length in 1..70 loop
    var padding := slice(zeros, 1, length)
    if number(padding + "1.e+" + zeros + "2") = 100 => numbers := numbers + 1
    if find("я" + padding + "ab€" + zeros, "ab€") = length + 2 => found := found + 1
end
print numbers, found   // expect: 70 70
print find("a" + zeros + "b", "b"), find("a" + zeros, "b"), find("0", zeros)   // expect: 1202 none none
