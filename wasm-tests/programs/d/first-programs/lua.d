-- counts the long words // expect compile error: write '//' instead
local words = ["one", "three"] // expect compile error: write var words := ...
local long = 0 // expect compile error: write var long := ...
for i = 1, #words do // expect compile error: write for i in 1..#words loop
  if #words[i] > 3 then long := long + 1 end // expect compile error: write len(words[i])
end
print "long: " .. long // expect compile error: join strings with '+'; str(n) makes
-----
local function fact(n) // expect compile error: write var fact := func(...) is ... end
  if n == 0 then return 1 end
  return n * fact(n - 1)
end
print(fact(5))
-----
var scores := [70, 95]
for i, score in ipairs(scores) do // expect compile error: for an array a, write for i in keys(a) loop, and then
  if score >= 90 then print i, "A"
  elseif score > 0 then print i, "B" // expect compile error: write 'else if', and give that 'if' an 'end' of its own
  end
end
-----
var queue := []
table.insert(queue, "job") // expect compile error: to add an element, write a := a + [x]
var point := {x = 1, y := 2} // expect compile error: to name an element, write x := ...
if queue[1] = nil then // expect compile error: write 'none'
  print tostring(point.x) // expect compile error: write str(point.x)
end
-----
var square := function(x) return x ^ 2 end // expect compile error: write func(x) is ... end
print(square(3))
-----
var list := {10, 20, 30}
for i in 1..len(list) loop
  print list[i] // expect runtime error: a tuple's elements are read with a dot: t.1 or t.name
end
