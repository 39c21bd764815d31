// Building and comparing strings.
var syllables := ["ka", "lo", "mi", "nu", "ro"]
var word := func(n) is
    var text := ""
    while n > 0 loop
        text := text + syllables[n - n / 5 * 5 + 1]
        n := n / 5
    end
    return text
end
var wanted := word(3124), matches := 0, length := 0
for 1..1000 loop
    var line := ""
    for n in 1..4000 loop
        var next := word(n)
        if next = wanted => matches := matches + 1
        line := line + next + " "
    end
    length := length + len(line)
end
print matches, length
