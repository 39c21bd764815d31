// One long loop at the top level.
var state := 1, above := 0, i := 0
while i < 100000000 loop
    state := state * 1021 + 7
    state := state - state / 1000003 * 1000003
    if state > 500000 => above := above + 1
    i := i + 1
end
print state, above
