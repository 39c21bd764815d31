// Makes up a text, then counts its words in a hash table, ranks them, wraps the lines and enciphers them.
var chapters := readInt
if chapters is none => chapters := 100

var mod := func(a, b) => a - a / b * b
var seed := 1865
var random := func(n) is
    seed := mod(seed * 16807, 2147483647)
    return mod(seed, n) + 1
end

var alphabet := "abcdefghijklmnopqrstuvwxyz"
var charAt := func(s, i) => slice(s, i, i)
var letterNumber := func(c) is
    for i in 1..26 loop
        if charAt(alphabet, i) = c => return i
    end
    return 0
end

var syllables := ["a", "the", "in", "re", "con", "ter", "ly", "ed", "ing", "o", "ma", "de", "sion", "al", "bu"]
var makeChapter := func(words) is
    var text := ""
    for 1..words loop
        for 1..random(3) loop text := text + syllables[random(len(syllables))] end
        var after := random(12)
        if after = 1 => text := text + "."
        if after = 2 => text := text + ","
        text := text + " "
    end
    return text
end

var split := func(text) is
    var words := [], word := ""
    for i in 1..len(text) loop
        var c := charAt(text, i)
        if c = " " or c = "." or c = "," then
            if len(word) > 0 => words := words + [word]
            word := ""
        else
            word := word + c
        end
    end
    return words
end

var BUCKETS := 1021
var hash := func(word) is
    var h := 0
    for i in 1..len(word) loop h := mod(h * 31 + letterNumber(charAt(word, i)), BUCKETS) end
    return h + 1
end

var countWords := func(words) is
    var table := [], entries := []
    for i in 1..BUCKETS loop table[i] := [] end
    for word in words loop
        var h := hash(word), found := false
        for entry in table[h] loop
            if entry.word = word then
                entry.count := entry.count + 1
                found := true
                exit
            end
        end
        if not found then
            var entry := {word := word, count := 1}
            table[h] := table[h] + [entry]
            entries := entries + [entry]
        end
    end
    return entries
end

var mergeSort := func(items, before) is
    var n := len(items)
    if n <= 1 => return items
    var left := [], right := []
    for i in 1..n / 2 loop left := left + [items[i]] end
    for i in n / 2 + 1..n loop right := right + [items[i]] end
    left := mergeSort(left, before)
    right := mergeSort(right, before)
    var merged := [], i := 1, j := 1
    while i <= len(left) or j <= len(right) loop
        if i > len(left) or (j <= len(right) and before(right[j], left[i])) then
            merged := merged + [right[j]]
            j := j + 1
        else
            merged := merged + [left[i]]
            i := i + 1
        end
    end
    return merged
end

var wrap := func(words, width) is
    var lines := [], line := ""
    for word in words loop
        if len(line) + len(word) >= width then
            lines := lines + [line]
            line := ""
        end
        if line = "" then line := word else line := line + " " + word end
    end
    return lines + [line]
end

var encipher := func(line, shift) is
    var result := ""
    for i in 1..len(line) loop
        var n := letterNumber(charAt(line, i))
        if n = 0 then
            result := result + charAt(line, i)
        else
            result := result + charAt(alphabet, mod(n + shift - 1, 26) + 1)
        end
    end
    return result
end

var distinct := 0, top := 0, letters := 0, sample := ""
for chapter in 1..chapters loop
    var words := split(makeChapter(4000))
    var ranked := mergeSort(countWords(words), func(a, b) => a.count > b.count)
    distinct := distinct + len(ranked)
    top := top + ranked[1].count
    for line in wrap(words, 60) loop
        sample := encipher(line, chapter)
        letters := letters + len(sample)
    end
    if chapter = chapters => print ranked[1].word, ranked[2].word, ranked[3].word
end
print distinct, top, letters, sample
