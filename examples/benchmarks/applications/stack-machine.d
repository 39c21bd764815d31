// An assembler with labels and a bytecode machine, which counts primes and sums greatest common divisors.
var rounds := readInt
if rounds is none => rounds := 600

var PUSH := 1, LOAD := 2, STORE := 3, ADD := 4, MUL := 5, MOD := 6, LESS := 7
var JUMP := 8, JUMP_IF_ZERO := 9, CALL := 10, RETURN := 11, HALT := 12

var code := [], labels := [], patches := []
var emit := func(op, argument) is code := code + [{op := op, argument := argument}] end
var label := func(name) is labels := labels + [{name := name, address := len(code) + 1}] end
var emitTo := func(op, name) is
    emit(op, 0)
    patches := patches + [{name := name, at := len(code)}]
end
var link := func is
    for patch in patches loop
        for known in labels loop
            if known.name = patch.name => code[patch.at].argument := known.address
        end
    end
end
var increment := func(slot) is
    emit(LOAD, slot); emit(PUSH, 1); emit(ADD, 0); emit(STORE, slot)
end

// Slots: 1 the number, 2 the last number, 3 the total, 4 a divisor, 5 and 6 the operands of gcd.
label("next number")
emit(LOAD, 1); emit(LOAD, 2); emit(LESS, 0); emitTo(JUMP_IF_ZERO, "done")
emitTo(CALL, "is prime"); emit(LOAD, 3); emit(ADD, 0); emit(STORE, 3)
emit(LOAD, 1); emit(STORE, 5); emit(PUSH, 5040); emit(STORE, 6)
emitTo(CALL, "gcd"); emit(LOAD, 3); emit(ADD, 0); emit(STORE, 3)
increment(1)
emitTo(JUMP, "next number")
label("done")
emit(HALT, 0)

label("is prime")
emit(PUSH, 2); emit(STORE, 4)
label("next divisor")
emit(LOAD, 1); emit(LOAD, 4); emit(LOAD, 4); emit(MUL, 0); emit(LESS, 0); emitTo(JUMP_IF_ZERO, "divide")
emit(PUSH, 1); emit(RETURN, 0)
label("divide")
emit(LOAD, 1); emit(LOAD, 4); emit(MOD, 0); emitTo(JUMP_IF_ZERO, "composite")
increment(4)
emitTo(JUMP, "next divisor")
label("composite")
emit(PUSH, 0); emit(RETURN, 0)

label("gcd")
emit(LOAD, 6); emitTo(JUMP_IF_ZERO, "found")
emit(LOAD, 5); emit(LOAD, 6); emit(MOD, 0); emit(LOAD, 6); emit(STORE, 5); emit(STORE, 6)
emitTo(JUMP, "gcd")
label("found")
emit(LOAD, 5); emit(RETURN, 0)
link()

var run := func(program, memory) is
    var stack := [], top := 0
    var returns := [], depth := 0
    var pc := 1, steps := 0
    var push := func(value) is
        top := top + 1
        stack[top] := value
    end
    var pop := func is
        top := top - 1
        return stack[top + 1]
    end
    loop
        var instruction := program[pc]
        var op := instruction.op
        pc := pc + 1
        steps := steps + 1
        if op = PUSH then push(instruction.argument)
        else if op = LOAD then push(memory[instruction.argument])
        else if op = STORE then memory[instruction.argument] := pop()
        else if op = ADD then push(pop() + pop())
        else if op = MUL then push(pop() * pop())
        else if op = MOD then
            var b := pop(), a := pop()
            push(a - a / b * b)
        else if op = LESS then
            var b := pop(), a := pop()
            if a < b then push(1) else push(0) end
        else if op = JUMP then pc := instruction.argument
        else if op = JUMP_IF_ZERO then
            if pop() = 0 => pc := instruction.argument
        else if op = CALL then
            depth := depth + 1
            returns[depth] := pc
            pc := instruction.argument
        else if op = RETURN then
            pc := returns[depth]
            depth := depth - 1
        else
            exit
        end end end end end end end end end end end
    end
    return steps
end

var total := 0, steps := 0
for round in 1..rounds loop
    var memory := [round * 200, round * 200 + 200, 0, 0, 0, 0]
    steps := steps + run(code, memory)
    total := total + memory[3]
end
print len(code), "instructions,", steps, "steps, total", total
