// Needs --bigint. The text of each factorial, up to 9,000 digits.
var product := 1, digits := 0
for i in 1..3000 loop
    product := product * i
    digits := digits + len(str(product))
end
print digits
