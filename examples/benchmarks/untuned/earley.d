// An Earley parser for an ambiguous grammar of English, which it reads from
// text. It makes up sentences, garbles some, parses them all, counts their
// readings and builds a tree for each. The size is the number of sentences.
var size := readInt
if size is none then size := 13000 end

var GRAMMAR := "
    Top -> S
    S -> NP VP | NP VP | S Conj S
    NP -> Det Nom | Name | Det Nom | NP PP | NP Conj NP
    Nom -> Noun | Adj Nom | Noun | Noun Rel
    Rel -> that VP
    VP -> Verb NP | Verb | VP PP | Verb NP | Adv VP
    PP -> Prep NP
    Det -> the | a | every | that
    Noun -> dog | telescope | park | duck | saw | student | hill | fish
    Name -> Ada | Boris | Chen
    Adj -> old | red | curious | fast
    Verb -> saw | chased | likes | duck | fish | painted
    Adv -> often | never | fast
    Prep -> with | in | on | near
    Conj -> and | or
"

var seed := 1066
var roll := func(n) is
    seed := mod(seed * 39373, 2147483647)
    return 1 + mod(seed, n)
end

var wordsOf := func(text) is
    var words := []
    for w in split(text, " ") loop
        if w /= "" => words := words + [w]
    end
    return words
end

// `choices` repeats an alternative as often as the text does, to make it
// likelier in a sentence. `rules` has each once, for the parser.
var readGrammar := func(text) is
    var symbols := dictionary(), known := dictionary()
    for line in split(text, "\n") loop
        if trim(line) /= "" then
            var sides := split(line, "->")
            var head := trim(sides[1])
            var entry := {rules := [], choices := []}
            for alternative in split(sides[2], "|") loop
                var name := head + ":" + trim(alternative)
                if not known.has(name) then
                    var rule := {id := known.size(), head := head, body := wordsOf(alternative)}
                    known.put(name, rule)
                    entry.rules := entry.rules + [rule]
                end
                entry.choices := entry.choices + [known.get(name)]
            end
            symbols.put(head, entry)
        end
    end
    print known.size(), "rules for", symbols.size(), "symbols"
    return symbols
end

var grammar := readGrammar(GRAMMAR)

// Deep down, phrases take their first alternative, so that sentences end.
var generate := func(symbol, depth) is
    if not grammar.has(symbol) => return [symbol]
    var choices := grammar.get(symbol).choices
    var rule := choices[roll(len(choices))]
    if depth > 5 and grammar.has(rule.body[1]) => rule := choices[1]
    var words := []
    for part in rule.body loop
        words := words + generate(part, depth + 1)
    end
    return words
end

var itemsMade := 0

var newColumn := func => {items := [], index := dictionary(), waiting := dictionary()}

// An item is a rule with `dot` symbols matched since column `origin`. Each of
// its links is one way to get there: the item before, and a word or an item.
var addItem := func(column, rule, dot, origin, link) is
    var key := (origin * 100 + rule.id) * 4 + dot
    var item := column.index.get(key)
    if item is none then
        item := {rule := rule, dot := dot, origin := origin, links := [], readings := none}
        column.index.put(key, item)
        column.items := column.items + [item]
        itemsMade := itemsMade + 1
    end
    if not link is none => item.links := item.links + [link]
end

var complete := func(chart, column, item) is
    var parents := chart[item.origin].waiting.get(item.rule.head)
    if parents is none => return
    for parent in parents loop
        addItem(column, parent.rule, parent.dot + 1, parent.origin, {parent, item})
    end
end

var predict := func(column, position, item, symbol) is
    if column.waiting.has(symbol) then
        column.waiting.put(symbol, column.waiting.get(symbol) + [item])
    else
        column.waiting.put(symbol, [item])
        for rule in grammar.get(symbol).rules loop
            addItem(column, rule, 0, position, none)
        end
    end
end

// Gives the finished item, or else the number of the word where it got stuck.
var parse := func(words) is
    var chart := [newColumn()]
    addItem(chart[1], grammar.get("Top").rules[1], 0, 1, none)
    for position in 1..len(words) + 1 loop
        var column := chart[position], following := newColumn()
        if len(column.items) = 0 => return position - 1
        chart[position + 1] := following
        var i := 1
        while i <= len(column.items) loop
            var item := column.items[i]
            var symbol := item.rule.body[item.dot + 1]
            if symbol is none then
                complete(chart, column, item)
            else
                if grammar.has(symbol) then
                    predict(column, position, item, symbol)
                else
                    if position <= len(words) and words[position] = symbol then
                        addItem(following, item.rule, item.dot + 1, item.origin, {item, symbol})
                    end
                end
            end
            i := i + 1
        end
    end
    for item in chart[len(words) + 1].items loop
        if item.rule.head = "Top" and item.dot = 1 => return item
    end
    return len(words) + 1
end

var MANY := 1000000

var readings := func(node) is
    if node is string or node.dot = 0 => return 1
    if node.readings is none then
        var total := 0
        for link in node.links loop
            total := min(MANY, total + readings(link.1) * readings(link.2))
        end
        node.readings := total
    end
    return node.readings
end

// The first reading. A tree is a word, or a label with children.
var treeOf := func(node) is
    if node is string => return node
    var children := [], item := node
    while item.dot > 0 loop
        var link := item.links[1]
        children := [treeOf(link.2)] + children
        item := link.1
    end
    return {label := node.rule.head, children := children}
end

var height := func(tree) is
    if tree is string => return 0
    var tallest := 0
    for child in tree.children loop
        tallest := max(tallest, height(child))
    end
    return tallest + 1
end

var bracket := func(tree) is
    if tree is string => return tree
    if len(tree.children) = 1 => return bracket(tree.children[1])
    var text := "(" + tree.label
    for child in tree.children loop
        text := text + " " + bracket(child)
    end
    return text + ")"
end

var wordCount := 0, accepted := 0, rejected := 0, stuckSum := 0
var ambiguous := 0, allReadings := 0, tallest := 0
var example := "none", exampleReadings := 0

for n in 1..size loop
    var words := generate("Top", 0)
    if mod(n, 4) = 0 then
        var i := roll(len(words)), j := roll(len(words))
        var moved := words[i]
        words[i] := words[j]
        words[j] := moved
    end
    wordCount := wordCount + len(words)
    var result := parse(words)
    if result is int then
        rejected := rejected + 1
        stuckSum := stuckSum + result
    else
        accepted := accepted + 1
        var count := readings(result), tree := treeOf(result)
        allReadings := allReadings + count
        if count > 1 => ambiguous := ambiguous + 1
        tallest := max(tallest, height(tree))
        if len(words) <= 12 and count > exampleReadings then
            exampleReadings := count
            example := bracket(tree)
        end
    end
end

print wordCount, "words,", itemsMade, "items"
print accepted, "accepted,", ambiguous, "of them ambiguous,", allReadings, "readings, tallest tree", tallest
print rejected, "rejected after", stuckSum, "words in all"
print exampleReadings, "readings:", example
