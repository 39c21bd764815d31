// Closures made and called in a loop. Each is kept for a turn, so that it must really be made.
var adder := func(n) => func(x) => x + n
var compose := func(f, g) => func(x) => g(f(x))
var counter := func is
    var count := 0
    return func(step) is
        count := count + step
        return count
    end
end
var total := 0, both := compose(adder(0), counter())
for i in 1..12000000 loop
    total := total + both(1) - both(2) + i + 5
    both := compose(adder(i), counter())
end
print total
