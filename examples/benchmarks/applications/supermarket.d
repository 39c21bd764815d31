// A simulation of checkout queues, event by event. Every object is a tuple of closures over private variables.
var days := readInt
if days is none => days := 1200

var makeRandom := func(seed) => func is
    seed := seed * 16807
    seed := seed - seed / 2147483647 * 2147483647
    return seed / 2147483647.0
end

var makeQueue := func is
    var head, tail, size := 0
    return {
        size := func => size,
        put := func(value) is
            var link := {value := value, next := none}
            if tail is none then head := link else tail.next := link end
            tail := link
            size := size + 1
        end,
        take := func is
            var value := head.value
            head := head.next
            if head is none => tail := none
            size := size - 1
            return value
        end
    }
end

var makeTally := func is
    var count := 0, sum := 0, largest := 0
    return {
        add := func(x) is
            count := count + 1
            sum := sum + x
            if x > largest => largest := x
        end,
        report := func(title) is
            print title, count, floor(1000.0 * sum / count), floor(1000 * largest)
        end
    }
end

// The events wait in a list that is sorted by time.
var makeClock := func is
    var now := 0, first
    return {
        now := func => now,
        after := func(delay, action) is
            var event := {time := now + delay, action := action, next := none}
            if first is none or event.time < first.time then
                event.next := first
                first := event
            else
                var before := first
                while not (before.next is none) and before.next.time <= event.time loop before := before.next end
                event.next := before.next
                before.next := event
            end
        end,
        run := func is
            while not (first is none) loop
                var event := first
                first := event.next
                now := event.time
                event.action()
            end
        end
    }
end

var random := makeRandom(42)
var waits := makeTally(), baskets := makeTally(), visits := makeTally()

var makeTill := func(clock, speed, limit) is
    var queue := makeQueue(), busy := false
    var serve := func is
        busy := queue.size() > 0
        if not busy => return
        var customer := queue.take()
        waits.add(clock.now() - customer.queued)
        clock.after(0.5 + customer.items * speed, func is
            baskets.add(customer.items)
            visits.add(clock.now() - customer.arrived)
            serve()
        end)
    end
    return {
        accepts := func(customer) => customer.items <= limit,
        load := func is
            if busy => return queue.size() + 1
            return 0
        end,
        join := func(customer) is
            customer.queued := clock.now()
            queue.put(customer)
            if not busy => serve()
        end
    }
end

var simulateDay := func is
    var clock := makeClock()
    var tills := [makeTill(clock, 0.05, 10)]
    for i in 1..5 loop tills := tills + [makeTill(clock, 0.08 + i * 0.01, 1000)] end
    var checkOut := func(customer) is
        var best
        for till in tills loop
            if till.accepts(customer) and (best is none or till.load() < best.load()) => best := till
        end
        best.join(customer)
    end
    var arrive := func is
        var customer := {items := 1 + floor(random() * random() * 60), arrived := clock.now(), queued := 0}
        clock.after(customer.items * 0.4, func is checkOut(customer) end)
        if clock.now() < 480 => clock.after(random() * 0.9, arrive)
    end
    clock.after(0, arrive)
    clock.run()
end

for 1..days loop simulateDay() end
waits.report("waits")
baskets.report("baskets")
visits.report("visits")
