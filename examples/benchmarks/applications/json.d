// Makes up a document, then writes it as JSON, parses it back and measures it, round after round.
var rounds := readInt
if rounds is none => rounds := 300

var seed := 2024
var random := func(n) is
    seed := seed * 16807
    seed := seed - seed / 2147483647 * 2147483647
    return seed - seed / n * n
end

var names := ["id", "title", "author", "tags", "price", "in stock", "notes", "a \"quoted\" word"]

var makeValue := func(depth) is
    var choice := random(10)
    if depth > 0 and choice < 4 then
        var items := []
        for 1..2 + random(4) loop items := items + [makeValue(depth - 1)] end
        return {kind := "array", items := items}
    end
    if depth > 0 and choice < 7 then
        var members := []
        for i in 1..2 + random(4) loop
            members := members + [{key := names[i], value := makeValue(depth - 1)}]
        end
        return {kind := "object", members := members}
    end
    choice := random(8)
    if choice < 3 => return {kind := "number", value := random(200000) - 1000}
    if choice < 6 => return {kind := "string", value := names[1 + random(8)]}
    if choice = 6 => return {kind := "bool", value := random(2) = 0}
    return {kind := "null"}
end

var quote := func(s) is
    var result := "\""
    for i in 1..len(s) loop
        var c := slice(s, i, i)
        if c = "\"" or c = "\\" => result := result + "\\"
        result := result + c
    end
    return result + "\""
end

var write := func(node) is
    if node.kind = "null" => return "null"
    if node.kind = "string" => return quote(node.value)
    if node.kind = "number" or node.kind = "bool" => return str(node.value)
    var text := ""
    if node.kind = "array" then
        for item in node.items loop
            if text /= "" => text := text + ", "
            text := text + write(item)
        end
        return "[" + text + "]"
    end
    for member in node.members loop
        if text /= "" => text := text + ", "
        text := text + quote(member.key) + ": " + write(member.value)
    end
    return "{" + text + "}"
end

var digitValue := func(c) is
    for i in 1..10 loop
        if slice("0123456789", i, i) = c => return i - 1
    end
    return -1
end

var parse := func(text) is
    var position := 1
    var peek := func => slice(text, position, position)
    var skipBlanks := func is
        while peek() = " " or peek() = "\n" loop position := position + 1 end
    end
    var accept := func(c) is
        skipBlanks()
        if peek() /= c => return false
        position := position + 1
        return true
    end
    var acceptWord := func(word) is
        if slice(text, position, position + len(word) - 1) /= word => return false
        position := position + len(word)
        return true
    end
    var parseString := func is
        var result := ""
        while peek() /= "\"" loop
            if peek() = "\\" => position := position + 1
            result := result + peek()
            position := position + 1
        end
        position := position + 1
        return result
    end
    var parseNumber := func is
        var sign := 1, value := 0
        if accept("-") => sign := -1
        loop
            var digit := digitValue(peek())
            if digit < 0 => exit
            value := value * 10 + digit
            position := position + 1
        end
        return sign * value
    end
    var parseValue := func is
        if accept("[") then
            var items := []
            while not accept("]") loop
                items := items + [parseValue()]
                accept(",")
            end
            return {kind := "array", items := items}
        end
        if accept("{") then
            var members := []
            while accept("\"") loop
                var key := parseString()
                accept(":")
                members := members + [{key := key, value := parseValue()}]
                accept(",")
            end
            accept("}")
            return {kind := "object", members := members}
        end
        if accept("\"") => return {kind := "string", value := parseString()}
        if acceptWord("true") => return {kind := "bool", value := true}
        if acceptWord("false") => return {kind := "bool", value := false}
        if acceptWord("null") => return {kind := "null"}
        return {kind := "number", value := parseNumber()}
    end
    return parseValue()
end

var measure := func(node, totals) is
    totals.nodes := totals.nodes + 1
    if node.kind = "number" => totals.sum := totals.sum + node.value
    if node.kind = "string" => totals.letters := totals.letters + len(node.value)
    if node.kind = "array" then
        for item in node.items loop measure(item, totals) end
    end
    if node.kind = "object" then
        for member in node.members loop measure(member.value, totals) end
    end
end

var records := []
for 1..30 loop records := records + [makeValue(4)] end
var document := {kind := "array", items := records}
var totals := {nodes := 0, sum := 0, letters := 0}
var text
for 1..rounds loop
    text := write(document)
    document := parse(text)
    measure(document, totals)
end
print len(text), slice(text, 1, 70)
print totals.nodes, totals.sum, totals.letters
