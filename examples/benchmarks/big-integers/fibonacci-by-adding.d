// Needs --bigint. The Fibonacci numbers, one by one, up to 48,000 digits.
var current := 0, next := 1
for 1..230000 loop
    var sum := current + next
    current := next
    next := sum
end
print current
