// Finding, and trying as a number, the start of a string that grows at its front
var n := readInt
var text := "", total := 0
for i in 1..n / 10 loop
    text := str(i) + "," + text
    total := total + find(text, ",")
    if number(text) is none => total := total + 1
end
print total
