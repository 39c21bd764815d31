// A stack in a tuple's element
var n := readInt
var stack := {values := []}, total := 0
var put := func(s, value) is s.values := s.values + [value] end
for i in 1..n loop
    for copy in 1..3 loop put(stack, i) end
    for 1..2 loop total := total + remove(stack.values, len(stack.values)) end
end
print total
