// Functions keep the variables around them alive.

var counter := func is
    var count := 0
    return func is
        count := count + 1
        return count
    end
end

var tickets := counter(), visits := counter()
print tickets(), tickets(), visits()

// Remembers each result in a sparse array.
var remembering := func(compute) is
    var known := []
    return func(n) is
        if known[n] is none => known[n] := compute(n)
        return known[n]
    end
end

var fibonacci := remembering(func(n) is
    if n <= 2 => return 1
    return fibonacci(n - 1) + fibonacci(n - 2)
end)
print fibonacci(90)
