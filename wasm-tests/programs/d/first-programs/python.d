# Average of some marks // expect compile error: write '//' instead
var marks := [4, 5, 3]
print sum(marks) / len(marks) // expect compile error: add up in a loop: for x in marks loop total := total + x end
-----
total = 0 // expect compile error: write total := ...
for i in range(1, 11) loop // expect compile error: write for i in 1..10 loop ... end
  total = total + i * i // expect compile error: write total := ...
end
print("total:", total) // expect compile error: 'print' takes its values without parentheses: print "total:", total
-----
def is_prime(n): // expect compile error: write var is_prime := func(...) is ... end
    if n < 2:
        return False
    for d in range(2, n):
        if n % d == 0:
            return False
    return True
-----
var words := ["to", "be", "or", "not", "to", "be"]
var counts := {}
for word in words loop
  if word not in counts then counts[word] := 0 end // expect compile error: search an array in a loop, for x in a loop
  counts[word] += 1 // expect compile error: write counts[word] := counts[word] + 1
end
for word, count in counts loop print f"{word}: {count}" end // expect compile error: for an array a, write for word in keys(a) loop, and
-----
var a := 0, b := 1
while a < 100 loop
  print(a, end=" ") // expect compile error: write(x) writes without a line break
  a, b := b, a + b
end
-----
var name := input("Name? ")
var backwards := name[::-1] // expect compile error: slice(s, i, j) gives part of a string, counted from 1
var squares := [n * n for n in 1..5] // expect compile error: start with var b := [], and in a loop write b := b + [x]
print "yes" if name = backwards else "no" // expect compile error: write if c then x := a else x := b end
-----
var digits := func(n) is
  var count := 0
  while n > 0 and count < 5 loop
    n := n // 10 // expect warning: '//' starts a comment; it does not divide
    count := count + 1
  end
  return count
end
var found := [digits(42), 1]
sort(found, compare) // expect warning: the result of 'sort' is not used
print found // expect: [5, 1]
