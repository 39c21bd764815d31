// Reading Cyrillic text from both ends
var n := readInt
var text := "🙂"
for 1..n loop text := "да" + text + "ад" end
var left := 1, right := len(text)
while left < right and slice(text, left, left) = slice(text, right, right) loop
    left := left + 1
    right := right - 1
end
print left = right
