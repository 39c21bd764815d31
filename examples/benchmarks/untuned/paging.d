// Compares five page replacement policies on one trace of memory accesses.
// Each is an object over a different data structure: a queue, a doubly linked
// list, a ring, a binary heap and a skip list. The size is the trace's length.
var size := readInt
if size is none then size := 185000 end

var Random := func(seed) is
    var state := seed
    return {
        below := func(n) is
            state := mod(state * 40692, 2147483399)
            return mod(state, n)
        end,
    }
end

// ----- Containers -----

var LinkedList := func is
    var head := {page := 0, prev := none, next := none}
    head.prev := head
    head.next := head
    return {
        addFirst := func(node) is
            node.prev := head
            node.next := head.next
            head.next.prev := node
            head.next := node
        end,
        unlink := func(node) is
            node.prev.next := node.next
            node.next.prev := node.prev
        end,
        last := func => head.prev,
    }
end

// A heap whose entries know their position, so that one can be moved.
var Heap := func(before) is
    var items := []
    var place := func(entry, i) is
        items[i] := entry
        entry.position := i
    end
    var sink := func(entry) is
        var i := entry.position
        while 2 * i <= len(items) loop
            var child := 2 * i
            if child < len(items) and before(items[child + 1], items[child]) => child := child + 1
            if not before(items[child], entry) => exit
            place(items[child], i)
            i := child
        end
        place(entry, i)
    end
    var add := func(entry) is
        var i := len(items) + 1
        while i > 1 and before(entry, items[i / 2]) loop
            place(items[i / 2], i)
            i := i / 2
        end
        place(entry, i)
    end
    var takeFirst := func is
        var first := items[1], last := remove(items, len(items))
        if len(items) > 0 then
            place(last, 1)
            sink(last)
        end
        return first
    end
    return {add := add, sink := sink, takeFirst := takeFirst}
end

// An ordered map from integers, highest key first.
var SkipList := func is
    var LEVELS := 6
    var coin := Random(99)
    var head := {key := 0, value := 0, next := []}
    var pathTo := func(key) is
        var path := [], node := head, level := LEVELS
        while level >= 1 loop
            while not node.next[level] is none and node.next[level].key > key loop
                node := node.next[level]
            end
            path[level] := node
            level := level - 1
        end
        return path
    end
    return {
        insert := func(key, value) is
            var path := pathTo(key), height := 1
            while height < LEVELS and coin.below(4) = 0 loop height := height + 1 end
            var node := {key := key, value := value, next := []}
            for level in 1..height loop
                node.next[level] := path[level].next[level]
                path[level].next[level] := node
            end
        end,
        delete := func(key) is
            var path := pathTo(key)
            var node := path[1].next[1]
            for level in 1..len(node.next) loop
                path[level].next[level] := node.next[level]
            end
        end,
        first := func => head.next[1],
    }
end

// ----- Policies: access(page, time) tells whether the page was in memory -----

var Fifo := func(frames) is
    var queue := [], front := 1, back := 0, loaded := []
    var access := func(page, _time) is
        if not loaded[page] is none => return true
        if len(loaded) = frames then
            remove(loaded, remove(queue, front))
            front := front + 1
        end
        back := back + 1
        queue[back] := page
        loaded[page] := true
        return false
    end
    return {name := "fifo", access := access}
end

var Lru := func(frames) is
    var list := LinkedList(), nodes := dictionary()
    var access := func(page, _time) is
        var node := nodes.get(page)
        if not node is none then
            list.unlink(node)
            list.addFirst(node)
            return true
        end
        if nodes.size() = frames then
            var victim := list.last()
            list.unlink(victim)
            nodes.remove(victim.page)
        end
        node := {page := page, prev := none, next := none}
        list.addFirst(node)
        nodes.put(page, node)
        return false
    end
    return {name := "lru", access := access}
end

var Clock := func(frames) is
    var ring := [], hand := 1, slots := []
    for i in 1..frames loop ring[i] := {page := 0, used := false} end
    var access := func(page, _time) is
        if not slots[page] is none then
            slots[page].used := true
            return true
        end
        while ring[hand].used loop
            ring[hand].used := false
            hand := mod(hand, frames) + 1
        end
        var slot := ring[hand]
        if slot.page /= 0 => remove(slots, slot.page)
        slot.page := page
        slots[page] := slot
        hand := mod(hand, frames) + 1
        return false
    end
    return {name := "clock", access := access}
end

var Lfu := func(frames) is
    var heap := Heap(func(a, b) => a.uses < b.uses or (a.uses = b.uses and a.time < b.time))
    var entries := dictionary()
    var access := func(page, time) is
        var entry := entries.get(page)
        if not entry is none then
            entry.uses := entry.uses + 1
            entry.time := time
            heap.sink(entry)
            return true
        end
        if entries.size() = frames => entries.remove(heap.takeFirst().page)
        entry := {page := page, uses := 1, time := time, position := 0}
        heap.add(entry)
        entries.put(page, entry)
        return false
    end
    return {name := "lfu", access := access}
end

// Belady's rule: evict the page whose next use is furthest away.
var Optimal := func(frames, nextUse) is
    var byNextUse := SkipList(), loaded := []
    var access := func(page, time) is
        var hit := not loaded[page] is none
        if hit then
            byNextUse.delete(time)
        else if len(loaded) = frames then
            var victim := byNextUse.first()
            byNextUse.delete(victim.key)
            remove(loaded, victim.value)
        end end
        loaded[page] := true
        byNextUse.insert(nextUse[time], page)
        return hit
    end
    return {name := "optimal", access := access}
end

// ----- The experiment -----

// Hot code, a working set that drifts, a scan, and stray accesses.
var makeTrace := func(length) is
    var dice := Random(2718), trace := [], base := 10000, scan := 0
    for time in 1..length loop
        if mod(time, 5000) = 0 => base := base + dice.below(400)
        var roll := dice.below(100)
        if roll < 35 then
            trace[time] := 1 + dice.below(1 + dice.below(200))
        else if roll < 85 then
            trace[time] := base + dice.below(1 + dice.below(1200))
        else if roll < 95 then
            scan := mod(scan + 1, 12000)
            trace[time] := 500000 + scan / 4
        else
            trace[time] := 1000000 + dice.below(1000000)
        end end end
    end
    return trace
end

// When each access's page is wanted again; past the end if it never is.
var nextUses := func(trace) is
    var nextUse := [], lastSeen := []
    for time in 1..len(trace) loop
        nextUse[time] := len(trace) + time
        var earlier := lastSeen[trace[time]]
        if not earlier is none => nextUse[earlier] := time
        lastSeen[trace[time]] := time
    end
    print len(trace), "accesses to", len(lastSeen), "pages"
    return nextUse
end

var trace := makeTrace(size)
var nextUse := nextUses(trace)
for frames in [64, 256, 1024] loop
    var line := "faults with " + str(frames) + " frames:"
    for policy in [Fifo(frames), Lru(frames), Clock(frames), Lfu(frames), Optimal(frames, nextUse)] loop
        var faults := 0
        for time in 1..len(trace) loop
            if not policy.access(trace[time], time) => faults := faults + 1
        end
        line := line + " " + policy.name + " " + str(faults)
    end
    print line
end
