// Reading many numbers from one line of input, and one long line as a string
var n := readInt
var total := 0
for 1..n / 10 loop total := total + readInt end
print total, len(readString)
