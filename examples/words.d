// Splits a text into words, counts them, and finds the palindromes.

var reversed := func(word) is
    var result := ""
    for i in 1..len(word) loop result := slice(word, i, i) + result end
    return result
end

var entries := []
var entryFor := func(word) is
    for entry in entries loop
        if entry.word = word => return entry
    end
    entries := entries + [{word := word, count := 0}]
    return entries[len(entries)]
end

for word in split("the kayak kept level as the шалаш kept dry", " ") loop
    var entry := entryFor(word)
    entry.count := entry.count + 1
end

for entry in entries loop
    var note := ""
    if entry.word = reversed(entry.word) => note := " (a palindrome)"
    print entry.count, entry.word + note
end
