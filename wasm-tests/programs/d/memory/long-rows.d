// The collector passes over numbers a block at a time. It must find a lone reference at any place among them.
var rows := []
for place in 1..19 loop
    var row := []
    for i in 1..19 loop row[i] := -262150 end
    if mod(place, 2) = 0 then row[place] := {place} else row[place] := 4611686018427387904 + place end
    rows[place] := row
end
// One object is met many times in a batch, beside others that are new.
var shared := {1000}, many := []
for i in 1..70 loop many[i] := {shared, [i]} end

var garbage := [0]
for i in 1..300 loop
    var block := []
    block[1] := "garbage " + str(i)
    garbage[1] := {block, i}
end

var sum := 0
for place in 1..19 loop
    var found := rows[place][place]
    if found is int then sum := sum + (found - 4611686018427387904) else sum := sum + found.1 end
end
for pair in many loop sum := sum + pair.1.1 + pair.2[1] end
print sum   // expect: 72675
