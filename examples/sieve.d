// The sieve of Eratosthenes. An absent key reads as none, so the array needs no filling.

var limit := 100
var crossed := []
var primes := []

for n in 2..limit loop
    if crossed[n] is none then
        primes := primes + [n]
        var multiple := n * n
        while multiple <= limit loop
            crossed[multiple] := true
            multiple := multiple + n
        end
    end
end

print len(primes), "primes up to", limit
print primes
