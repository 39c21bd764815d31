// Does what its input says to a pool of arrays. wasm-tests/support/array-scripts.ts writes the commands.
// The elements are tuples, so that the collector must find each one, in whichever store or log it is.
var pool := [[], [], [], [], []]
loop
    var command := readInt
    if command is none => exit
    var to := readInt, a := pool[readInt], b := readInt, n := readInt
    if command < 5 then
        if command = 0 => pool[to] := a + [{n}]
        if command = 1 => pool[to] := a + [{n}, {b}]
        if command = 2 => pool[to] := [{n}] + a
        if command = 3 => pool[to] := a + pool[b]
        if command = 4 => pool[to] := a
    else
        if command = 5 => a[b] := {n}
        if command = 6 => print remove(a, b)
        if command = 7 => print len(a), a[b], a[n]
        if command = 8 => print a
        if command = 9 then
            var sum := 0
            for element in a loop sum := mod(3 * sum + element.1, 1000003) end
            print sum, keys(a)[b]
        end
        if command = 10 then
            var made := []
            for i in 0..3 loop made[b + i * n] := {i} end
            pool[to] := made
        end
    end
end
