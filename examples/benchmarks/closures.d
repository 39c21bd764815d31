// Closures made and called in a loop.
var adder := func(n) => func(x) => x + n
var compose := func(f, g) => func(x) => g(f(x))
var counter := func is
    var count := 0
    return func(step) is
        count := count + step
        return count
    end
end
var total := 0
for i in 1..12000000 loop
    var both := compose(adder(i), counter())
    total := total + both(1) - both(2) + i + 5
end
print total
