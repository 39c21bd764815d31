// An array as a map from scattered keys.
var counts := [], seed := 1, distinct := 0
for 1..8000000 loop
    seed := seed * 16807
    seed := seed - seed / 2147483647 * 2147483647
    var key := seed / 8192 * 4001 + 1
    var count := counts[key]
    if count is none then
        distinct := distinct + 1
        counts[key] := 1
    else
        counts[key] := count + 1
    end
end
print distinct, counts[1]
