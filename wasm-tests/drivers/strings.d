// Does what its input says to a pool of strings. wasm-tests/support/string-scripts.ts writes the commands.
var pieces := []
for i in 1..readInt loop pieces[i] := readString end
var pool := ["", "", "", "", ""]
loop
    var command := readInt
    if command is none => exit
    var to := readInt, a := pool[readInt], b := readInt, n := readInt
    if command < 5 then
        if command = 0 => pool[to] := a + pieces[b]
        if command = 1 => pool[to] := pieces[b] + a
        if command = 2 => pool[to] := a + pool[b]
        if command = 3 => pool[to] := slice(a, b, n)
        if command = 4 => pool[to] := pieces[b]
    else
        if command = 5 => print len(a), slice(a, b, b), slice(a, n, n)
        if command = 6 => print a = pool[b], compare(a, pool[b])
        if command = 7 => print a
        if command = 8 => print find(a, pieces[b]), number(a)
        if command = 9 => print find(a, pool[b]), len(split(a, pieces[n]))
    end
end
