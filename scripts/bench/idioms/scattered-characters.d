// Reading characters of mixed text in no order
var n := readInt
var text := "", vowels := 0
while len(text) < n loop text := text + "aяé€🙂" end
for i in 1..n loop
    var at := mod(i * 7919, n) + 1
    if slice(text, at, at) = "я" => vowels := vowels + 1
end
print vowels
