// A string as a stack, looked at between steps
var n := readInt
var open := "", matched := 0
for 1..n loop
    open := open + "(" + "["
    if slice(open, len(open), len(open)) = "[" and slice(open, 1, 1) = "(" => matched := matched + 1
    open := slice(open, 1, len(open) - 1)
end
print matched, len(open)
