// A queue that fills and drains three times.
// Press Compare to see the live data rise and fall.

var head := {text := "", next := none}
var tail := head
var length := 0, served := 0

var add := func(n) is
    tail.next := {text := "customer " + str(n), next := none}
    tail := tail.next
    length := length + 1
end

var serve := func is
    head := head.next
    length := length - 1
    served := served + 1
end

// Each turn, some customers arrive and some are served.
var turns := func(count, arriving, leaving) is
    for turn in 1..count loop
        for 1..arriving loop add(turn) end
        for 1..leaving loop serve() end
    end
    print length, "waiting,", served, "served"
end

for tide in 1..3 loop
    turns(4000 * tide, 25, 24)
    turns(4000 * tide, 24, 25)
end
