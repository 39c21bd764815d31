// Adding to and taking from both ends of a string
var n := readInt
var text := "", seen := 0
for i in 1..n loop
    text := "яб" + text + "юя"
    text := slice(text, 2, len(text) - 1)
    if slice(text, i, i) = "б" and compare(text, "я") < 0 => seen := seen + 1
end
print seen
