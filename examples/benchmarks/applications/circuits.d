// An event-driven logic simulator, in the specification's D (but for readInt). The size is the number of clock cycles.
// The circuit multiplies two 12-bit numbers and adds the product to a 24-bit register.

var rem := func(a, b) => a - a / b * b
var seed := 31337
var below := func(n) is
    seed := rem(seed * 48271, 2147483647)
    return rem(seed, n)
end

var AND := {name := "and", delay := 2, apply := func(a, b) => a and b, gates := 0, runs := 0}
var OR := {name := "or", delay := 2, apply := func(a, b) => a or b, gates := 0, runs := 0}
var XOR := {name := "xor", delay := 3, apply := func(a, b) => a xor b, gates := 0, runs := 0}
var NAND := {name := "nand", delay := 1, apply := func(a, b) => not (a and b), gates := 0, runs := 0}

// ---------- The simulator ----------

var agenda := [], now := 1, pending := 0, toggles := 0, wires := []

var makeWire := func is
    var wire := {value := false, planned := false, readers := [], toggles := 0}
    wires := wires + [wire]
    return wire
end

var drive := func(wire, value, delay) is
    if not (wire.planned xor value) => return
    wire.planned := value
    var time := now + delay
    if agenda[time] is none => agenda[time] := []
    agenda[time] := agenda[time] + [{wire := wire, value := value}]
    pending := pending + 1
end

var evaluate := func(gate) is
    var kind := gate.kind
    kind.runs := kind.runs + 1
    drive(gate.out, kind.apply(gate.a.value, gate.b.value), kind.delay)
end

// Runs until nothing changes, and gives the time that it took.
var settle := func is
    var start := now
    while pending > 0 loop
        now := now + 1
        var events := agenda[now]
        if not events is none then
            agenda[now] := none
            for event in events loop
                pending := pending - 1
                event.wire.value := event.value
                event.wire.toggles := event.wire.toggles + 1
                toggles := toggles + 1
            end
            for event in events loop
                for gate in event.wire.readers loop evaluate(gate) end
            end
        end
    end
    return now - start
end

// ---------- Parts ----------

var gate := func(kind, a, b) is
    var g := {kind := kind, a := a, b := b, out := makeWire()}
    a.readers := a.readers + [g]
    b.readers := b.readers + [g]
    kind.gates := kind.gates + 1
    evaluate(g)
    return g.out
end

var ground := makeWire()

var makeBus := func(width, wireAt) is
    var bus := []
    for i in 1..width loop bus[i] := wireAt(i) end
    return bus
end

var fullAdder := func(a, b, c) is
    var half := gate(XOR, a, b)
    return {sum := gate(XOR, half, c), carry := gate(OR, gate(AND, a, b), gate(AND, half, c))}
end

var adder := func(a, b, width) is
    var carry := ground
    return makeBus(width, func(i) is
        var stage := fullAdder(a[i], b[i], carry)
        carry := stage.carry
        return stage.sum
    end)
end

var multiplier := func(a, b, width) is
    var total := makeBus(2 * width, func(_) => ground)
    for row in 1..width loop
        var partial := makeBus(2 * width, func(i) is
            if i < row or i >= row + width => return ground
            return gate(AND, a[i - row + 1], b[row])
        end)
        total := adder(total, partial, 2 * width)
    end
    return total
end

var choose := func(select, ifOn, ifOff) is
    return gate(NAND, gate(NAND, select, ifOn), gate(NAND, gate(NAND, select, select), ifOff))
end

var parity := func(bus, low, high) is
    if low = high => return bus[low]
    var middle := (low + high) / 2
    return gate(XOR, parity(bus, low, middle), parity(bus, middle + 1, high))
end

var setBus := func(bus, n) is
    for wire in bus loop
        drive(wire, rem(n, 2) = 1, 1)
        n := n / 2
    end
end

var readBus := func(bus) is
    var n := 0, weight := 1
    for wire in bus loop
        if wire.value => n := n + weight
        weight := weight * 2
    end
    return n
end

// ---------- The test bench ----------

var BITS := 12, LIMIT := 4096
var fresh := func(_) => makeWire()
var x := makeBus(BITS, fresh), y := makeBus(BITS, fresh), register := makeBus(2 * BITS, fresh)
var restart := makeWire()
var product := multiplier(x, y, BITS)
var sum := adder(register, product, 2 * BITS)
var next := makeBus(2 * BITS, func(i) => choose(restart, product[i], sum[i]))
var odd := parity(register, 1, 2 * BITS)
settle()

var cycles := readInt
if cycles is none => cycles := 900
var expected := 0, errors := 0, slowest := 0, oddCycles := 0
for 1..cycles loop
    var a := below(LIMIT), b := below(LIMIT), clear := below(16) = 0
    setBus(x, a)
    setBus(y, b)
    drive(restart, clear, 1)
    var time := settle()
    if time > slowest => slowest := time
    for i in 1..2 * BITS loop drive(register[i], next[i].value, 1) end
    settle()
    if clear => expected := 0
    expected := rem(expected + a * b, LIMIT * LIMIT)
    if readBus(register) /= expected => errors := errors + 1
    if odd.value => oddCycles := oddCycles + 1
end

var busiest := 0, idle := 0
for wire in wires loop
    if wire.toggles > busiest => busiest := wire.toggles
    if wire.toggles = 0 => idle := idle + 1
end
print "cycles", cycles, "errors", errors, "register", readBus(register), "odd", oddCycles
print "time", now, "slowest", slowest, "toggles", toggles, "busiest", busiest, "idle", idle
for kind in [AND, OR, XOR, NAND] loop
    print kind.name, "gates", kind.gates, "runs", kind.runs
end
