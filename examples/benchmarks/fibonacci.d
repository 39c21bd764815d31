// Recursive calls.
var fib := func(n) is
    if n < 2 => return n
    return fib(n - 1) + fib(n - 2)
end
print fib(39)
