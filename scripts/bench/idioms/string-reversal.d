// Moving characters from the front of one string to the front of another
var n := readInt
var rest := "", reversed := ""
while len(rest) < n loop rest := rest + "шаг " end
while rest /= "" loop
    reversed := slice(rest, 1, 1) + reversed
    rest := slice(rest, 2, len(rest))
end
print len(reversed), slice(reversed, 1, 4)
