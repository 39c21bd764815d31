// Needs --bigint. The digits of pi by a spigot, whose numbers reach 46,000 digits.
var scale := 1, rest := 0, divisor := 1, term := 0, digits := ""
while len(digits) < 3500 loop
    term := term + 1
    var odd := 2 * term + 1
    rest := (rest + 2 * scale) * odd
    divisor := divisor * odd
    scale := scale * term
    if rest >= scale then
        var low := 3 * scale + rest, digit := low / divisor
        if (low + scale) / divisor = digit then
            digits := digits + str(digit)
            rest := 10 * (rest - digit * divisor)
            scale := 10 * scale
        end
    end
end
print digits
