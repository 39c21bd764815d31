// An array of booleans.
var countPrimes := func(limit) is
    var isPrime := [], count := 0
    for i in 1..limit loop isPrime[i] := true end
    for i in 2..limit loop
        if isPrime[i] then
            count := count + 1
            var multiple := i + i
            while multiple <= limit loop
                isPrime[multiple] := false
                multiple := multiple + i
            end
        end
    end
    return count
end
var total := 0
for round in 1..100 loop total := total + countPrimes(300000 + round) end
print total
