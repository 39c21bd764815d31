print show(trim(" \t\r\na \n b\n\t ")), show(trim("a")), show(trim(" я"))   // expect: "a \n b" "a" "я"
print show(trim("")), show(trim(" \n ")), len(trim(chr(160) + chr(12)))     // expect: "" "" 2

print show(1), show(2.0), show(none), show(true), show(show)   // expect: 1 2.0 none true <func>
print show('say "hi"\t\\ it\'s 😀')                            // expect: "say \"hi\"\t\\ it's 😀"
print show("\r\q")                                             // expect: "\r\\q"

var a := ["1", 1]
a[5] := {name := "x", "y", a}
print show(a)   // expect: ["1", 1, 5: {name := "x", "y", [...]}]
print a         // expect: [1, 1, 5: {name := x, y, [...]}]

var long := ""
for 1..500 loop long := "\n" + long end
print len(show([long, long]))   // expect: 2008
-----
// options: bigint
print show([pow(10, 20), "0"])   // expect: [100000000000000000000, "0"]
