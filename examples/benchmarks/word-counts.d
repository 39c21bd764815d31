// Counting the words of a text with a dictionary. A few words are common and most are rare, as in prose.
var syllables := ["ka", "lo", "mi", "nu", "ro", "se", "ti"]
var word := func(n) is
    var text := ""
    while n > 0 loop
        text := text + syllables[mod(n, 7) + 1]
        n := n / 7
    end
    return text
end
var words := [], seed := 1
for i in 1..200000 loop
    seed := mod(seed * 16807, 2147483647)
    words[i] := word(mod(seed, pow(2, mod(i, 16) + 1)) + 1)
end
var text := join(words, " "), distinct := 0, most := 0
for 1..40 loop
    var counts := dictionary()
    for each in split(text, " ") loop
        var count := counts.get(each)
        if count is none then counts.put(each, 1) else counts.put(each, count + 1) end
    end
    distinct := counts.size()
    for each in counts.keys() loop most := max(most, counts.get(each)) end
end
print distinct, most
