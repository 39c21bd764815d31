// A spelling checker: a hash table of words, and a BK-tree for suggestions.
// It checks a made-up text of `size` sentences.

var size := readInt
if size is none => size := 6000

var seed := 777
var rand := func(n) is
    seed := mod(seed * 48271, 2147483647)
    return mod(seed, n)
end
var pick := func(items) => items[rand(len(items)) + 1]

// ---------- A map with string keys ----------

var hash := func(word) is
    var sum := 0
    for i in 1..len(word) loop
        sum := mod(sum * 31 + ord(slice(word, i, i)), 1000000007)
    end
    return sum + 1
end

var get := func(map, key) is
    var bucket := map[hash(key)]
    if bucket is none => return none
    for entry in bucket loop
        if entry.key = key => return entry.value
    end
    return none
end

var insert := func(map, key, value) is
    var h := hash(key)
    if map[h] is none => map[h] := []
    map[h] := map[h] + [{key := key, value := value}]
end

// ---------- Edit distance and the BK-tree ----------

var comparisons := 0
var distance := func(a, b) is
    comparisons := comparisons + 1
    var previous := []
    for j in 0..len(b) loop previous[j + 1] := j end
    for i in 1..len(a) loop
        var row := [i]
        for j in 1..len(b) loop
            var cost := 1
            if slice(a, i, i) = slice(b, j, j) => cost := 0
            row[j + 1] := min(min(row[j], previous[j + 1]) + 1, previous[j] + cost)
        end
        previous := row
    end
    return previous[len(b) + 1]
end

var addToTree := func(node, entry) is
    var d := distance(entry.word, node.entry.word)
    if node.children[d] is none then
        node.children[d] := {entry := entry, children := []}
    else
        addToTree(node.children[d], entry)
    end
end

var within := func(tree, word, limit) is
    var found := []
    var stack := [tree]
    while len(stack) > 0 loop
        var node := remove(stack, len(stack))
        var d := distance(word, node.entry.word)
        if d <= limit => found := found + [{entry := node.entry, distance := d}]
        for k in max(1, d - limit)..d + limit loop
            if not node.children[k] is none => stack := stack + [node.children[k]]
        end
    end
    return found
end

// ---------- The dictionary and the text ----------

var onsets := split("b c d f g h l m n p r s t v w st tr ch sh pl", " ")
var vowels := split("a e i o u ea ou", " ")
var endings := ["", "", "", "s", "ed", "ing", "er", "ly"]

var dictionary := [], entries := []
while len(entries) < 4000 loop
    var word := ""
    for 1..1 + rand(3) loop word := word + pick(onsets) + pick(vowels) end
    word := word + pick(endings)
    if get(dictionary, word) is none then
        var entry := {word := word, rank := len(entries) + 1}
        insert(dictionary, word, entry)
        entries := entries + [entry]
    end
end
var tree := {entry := entries[1], children := []}
for i in 2..len(entries) loop addToTree(tree, entries[i]) end

var misspell := func(word) is
    var at := rand(len(word)) + 1
    var before := slice(word, 1, at - 1), after := slice(word, at + 1, len(word))
    var letter := chr(ord("a") + rand(26))
    var kind := rand(4)
    if kind = 0 => return before + after
    if kind = 1 => return before + letter + after
    if kind = 2 => return before + letter + slice(word, at, len(word))
    return before + slice(after, 1, 1) + slice(word, at, at) + slice(after, 2, len(after))
end

var makeSentence := func is
    var words := []
    for 1..5 + rand(10) loop
        var word := entries[rand(rand(len(entries)) + 1) + 1].word
        if rand(40) = 0 => word := misspell(word)
        if rand(8) = 0 => word := word + ","
        words := words + [word]
    end
    var text := join(words, " ")
    return chr(ord(slice(text, 1, 1)) - 32) + slice(text, 2, len(text)) + "."
end

// ---------- Checking ----------

var wordsOf := func(text) is
    var words := [], word := ""
    for c in split(text + " ", "") loop
        var code := ord(c)
        if code >= 65 and code <= 90 => code := code + 32
        if code >= 97 and code <= 122 then
            word := word + chr(code)
        else
            if word /= "" => words := words + [word]
            word := ""
        end
    end
    return words
end

var suggest := func(word) is
    var found := within(tree, word, 1)
    if len(found) = 0 => found := within(tree, word, 2)
    if len(found) = 0 => return "?"
    return sort(found, func(a, b) => a.entry.rank - b.entry.rank)[1].entry.word
end

var sentences := []
for 1..size loop sentences := sentences + [makeSentence()] end

var seen := [], typos := []
var total := 0, wrong := 0, checksum := 0
for word in wordsOf(join(sentences, " ")) loop
    total := total + 1
    if get(dictionary, word) is none then
        wrong := wrong + 1
        var typo := get(seen, word)
        if typo is none then
            typo := {word := word, fix := suggest(word), count := 0}
            insert(seen, word, typo)
            typos := typos + [typo]
        end
        typo.count := typo.count + 1
        checksum := mod(checksum * 31 + hash(typo.fix), 1000000007)
    end
end

print "words", total, "misspelt", wrong, "different", len(typos)
print "comparisons", comparisons, "checksum", checksum
var ranked := sort(typos, func(a, b) is
    if a.count /= b.count => return b.count - a.count
    return compare(a.word, b.word)
end)
for i in 1..min(15, len(ranked)) loop
    print ranked[i].word, "->", ranked[i].fix, ranked[i].count
end
