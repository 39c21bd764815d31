// Two compressors and their inverses: LZW with a trie for its dictionary, and Huffman codes kept as arrays of bits.
var rounds := readInt
if rounds is none => rounds := 200

var SYMBOLS := 32
var seed := 31
var random := func(n) is
    seed := seed * 1021 + 24631
    seed := seed - seed / 1000003 * 1000003
    return seed * n / 1000003
end

// Small symbols are the likeliest, and stretches repeat.
var makeData := func(size) is
    var data := [], n := 0
    while n < size loop
        if n > 50 and random(4) = 0 then
            var back := 1 + random(50)
            for 1..6 loop
                n := n + 1
                data[n] := data[n - back]
            end
        else
            n := n + 1
            data[n] := 1 + random(1 + random(SYMBOLS))
        end
    end
    return data
end

var lzwEncode := func(data) is
    var root := {code := 0, children := []}
    for s in 1..SYMBOLS loop root.children[s] := {code := s, children := []} end
    var codes := [], nextCode := SYMBOLS + 1, node := root
    for symbol in data loop
        if node.children[symbol] is none then
            codes := codes + [node.code]
            node.children[symbol] := {code := nextCode, children := []}
            nextCode := nextCode + 1
            node := root
        end
        node := node.children[symbol]
    end
    return codes + [node.code]
end

var lzwDecode := func(codes) is
    var phrases := [], data := [], previous
    for s in 1..SYMBOLS loop phrases[s] := [s] end
    for code in codes loop
        var phrase := phrases[code]
        if phrase is none => phrase := previous + [previous[1]]
        if not (previous is none) => phrases[len(phrases) + 1] := previous + [phrase[1]]
        data := data + phrase
        previous := phrase
    end
    return data
end

var takeLightest := func(forest) is
    var best := 1, last := len(forest)
    for i in 2..last loop
        if forest[i].weight < forest[best].weight => best := i
    end
    var tree := forest[best]
    forest[best] := forest[last]
    remove(forest, last)
    return tree
end

var buildTree := func(data) is
    var forest := []
    for s in 1..SYMBOLS loop forest[s] := {weight := 0, symbol := s, zero := none, one := none} end
    for symbol in data loop forest[symbol].weight := forest[symbol].weight + 1 end
    while len(forest) > 1 loop
        var a := takeLightest(forest), b := takeLightest(forest)
        forest[len(forest) + 1] := {weight := a.weight + b.weight, symbol := none, zero := a, one := b}
    end
    return forest[1]
end

var collectCodes := func(tree, prefix, table) is
    if tree.symbol is int then
        table[tree.symbol] := prefix
    else
        collectCodes(tree.zero, prefix + [false], table)
        collectCodes(tree.one, prefix + [true], table)
    end
end

var huffmanEncode := func(tree, data) is
    var table := [], bits := []
    collectCodes(tree, [], table)
    for symbol in data loop bits := bits + table[symbol] end
    return bits
end

var huffmanDecode := func(tree, bits) is
    var data := [], node := tree
    for bit in bits loop
        if bit then node := node.one else node := node.zero end
        if node.symbol is int then
            data := data + [node.symbol]
            node := tree
        end
    end
    return data
end

var same := func(a, b) is
    if len(a) /= len(b) => return false
    for i in 1..len(a) loop
        if a[i] /= b[i] => return false
    end
    return true
end

var codeCount := 0, bitCount := 0, intact := true
for 1..rounds loop
    var data := makeData(8000)
    var codes := lzwEncode(data)
    var tree := buildTree(data)
    var bits := huffmanEncode(tree, data)
    codeCount := codeCount + len(codes)
    bitCount := bitCount + len(bits)
    intact := intact and same(data, lzwDecode(codes)) and same(data, huffmanDecode(tree, bits))
end
print codeCount, "codes,", bitCount, "bits, intact:", intact
