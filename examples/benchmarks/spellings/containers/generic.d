// Uses priority queues of numbers, of jobs and of words, all from one constructor.
var newQueue := func(goesFirst) is
    var items := [], count := 0
    var add := func(item) is
        count := count + 1
        var at := count
        while at > 1 and goesFirst(item, items[at / 2]) loop
            items[at] := items[at / 2]
            at := at / 2
        end
        items[at] := item
    end
    var take := func is
        var first := items[1], last := remove(items, count), at := 1
        count := count - 1
        while 2 * at <= count loop
            var below := 2 * at
            if below < count and goesFirst(items[below + 1], items[below]) => below := below + 1
            if not goesFirst(items[below], last) => exit
            items[at] := items[below]
            at := below
        end
        if count > 0 => items[at] := last
        return first
    end
    return {add := add, take := take}
end
var numbers := newQueue(func(a, b) => a < b)
var jobs := newQueue(func(a, b) => a.due < b.due)
var words := newQueue(func(a, b) => compare(a, b) < 0)
var state := 7, total := 0
for i in 1..2000000 loop
    state := mod(state * 48271, 2147483647)
    numbers.add(state)
    if i > 500 => total := total + numbers.take()
    if mod(i, 100) = 0 then
        jobs.add({due := state / 8.0})
        words.add(str(state))
    end
end
print total, jobs.take().due, words.take()
