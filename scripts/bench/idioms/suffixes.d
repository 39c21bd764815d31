// Every suffix and every prefix of a string
var n := readInt
var text := "", found := 0
while len(text) < n loop text := text + "abracadabra" end
for i in 1..n loop
    if slice(slice(text, i, len(text)), 1, 4) = "abra" => found := found + 1
    found := found + len(slice(text, 1, i)) / n
end
print found
