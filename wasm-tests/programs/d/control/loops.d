var last := 2
for i in 1..last loop last := 9; print i; i := 100 end
// expect: 1
// expect: 2
for 3..1 loop print "never" end
var turns := 0
for 1..3 loop for [1, 2] loop turns := turns + 1; exit end end
loop turns := turns + 1; if turns > 4 => exit end
while turns < 7 loop turns := turns + 1 end
print turns // expect: 7
for i in 9223372036854775806..9223372036854775807 loop print i end
// expect: 9223372036854775806
// expect: 9223372036854775807
-----
var a := [1, 2, 3]
for x in a loop a[2] := 20; a[4] := 4; remove(a, 3); print x end
// expect: 1
// expect: 20
// expect: none
var t := {1, b := 2}
for x in t loop t.b := 5; print x end
// expect: 1
// expect: 5
-----
if 1 then end // expect runtime error: the condition of 'if' must be a bool, not int
-----
while none loop end // expect runtime error: the condition of 'while' must be a bool, not none
-----
for i in 1..2.0 loop end // expect runtime error: the ends of a range must be int, not real
-----
for c in "text" loop end // expect runtime error: 'for' needs a range, an array or a tuple, not string
