const rounds = Number(process.argv[2] ?? 600);

const PUSH = 1,
  LOAD = 2,
  STORE = 3,
  ADD = 4,
  MUL = 5,
  MOD = 6,
  LESS = 7;
const JUMP = 8,
  JUMP_IF_ZERO = 9,
  CALL = 10,
  RETURN = 11,
  HALT = 12;

const code = [];
const labels = new Map();
const patches = [];
const emit = (op, argument) => code.push({ op, argument });
const label = (name) => labels.set(name, code.length);
function emitTo(op, name) {
  patches.push({ name, at: code.length });
  emit(op, 0);
}
function link() {
  for (const { name, at } of patches) code[at].argument = labels.get(name);
}
function increment(slot) {
  emit(LOAD, slot);
  emit(PUSH, 1);
  emit(ADD, 0);
  emit(STORE, slot);
}

label("next number");
emit(LOAD, 1);
emit(LOAD, 2);
emit(LESS, 0);
emitTo(JUMP_IF_ZERO, "done");
emitTo(CALL, "is prime");
emit(LOAD, 3);
emit(ADD, 0);
emit(STORE, 3);
emit(LOAD, 1);
emit(STORE, 5);
emit(PUSH, 5040);
emit(STORE, 6);
emitTo(CALL, "gcd");
emit(LOAD, 3);
emit(ADD, 0);
emit(STORE, 3);
increment(1);
emitTo(JUMP, "next number");
label("done");
emit(HALT, 0);

label("is prime");
emit(PUSH, 2);
emit(STORE, 4);
label("next divisor");
emit(LOAD, 1);
emit(LOAD, 4);
emit(LOAD, 4);
emit(MUL, 0);
emit(LESS, 0);
emitTo(JUMP_IF_ZERO, "divide");
emit(PUSH, 1);
emit(RETURN, 0);
label("divide");
emit(LOAD, 1);
emit(LOAD, 4);
emit(MOD, 0);
emitTo(JUMP_IF_ZERO, "composite");
increment(4);
emitTo(JUMP, "next divisor");
label("composite");
emit(PUSH, 0);
emit(RETURN, 0);

label("gcd");
emit(LOAD, 6);
emitTo(JUMP_IF_ZERO, "found");
emit(LOAD, 5);
emit(LOAD, 6);
emit(MOD, 0);
emit(LOAD, 6);
emit(STORE, 5);
emit(STORE, 6);
emitTo(JUMP, "gcd");
label("found");
emit(LOAD, 5);
emit(RETURN, 0);
link();

function run(program, memory) {
  const stack = [];
  const returns = [];
  let pc = 0;
  let steps = 0;
  for (;;) {
    const instruction = program[pc++];
    steps++;
    switch (instruction.op) {
      case PUSH:
        stack.push(instruction.argument);
        break;
      case LOAD:
        stack.push(memory[instruction.argument]);
        break;
      case STORE:
        memory[instruction.argument] = stack.pop();
        break;
      case ADD:
        stack.push(stack.pop() + stack.pop());
        break;
      case MUL:
        stack.push(stack.pop() * stack.pop());
        break;
      case MOD: {
        const b = stack.pop();
        stack.push(stack.pop() % b);
        break;
      }
      case LESS: {
        const b = stack.pop();
        stack.push(stack.pop() < b ? 1 : 0);
        break;
      }
      case JUMP:
        pc = instruction.argument;
        break;
      case JUMP_IF_ZERO:
        if (stack.pop() === 0) pc = instruction.argument;
        break;
      case CALL:
        returns.push(pc);
        pc = instruction.argument;
        break;
      case RETURN:
        pc = returns.pop();
        break;
      default:
        return steps;
    }
  }
}

let total = 0;
let steps = 0;
for (let round = 1; round <= rounds; round++) {
  const memory = [0, round * 200, round * 200 + 200, 0, 0, 0, 0];
  steps += run(code, memory);
  total += memory[3];
}
console.log(`${code.length} instructions, ${steps} steps, total ${total}`);
