// A SAT solver with watched literals and clause learning. Literal 2v is variable v, and 2v + 1 its negation.
const size = Number(process.argv[2] ?? 70);
const VARIABLES = 100,
  CLAUSES = 426;

let seed = 9001;
function rand(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}
const negate = (literal) => literal ^ 1;
const variable = (literal) => literal >> 1;

function makeFormula() {
  const formula = [];
  while (formula.length < CLAUSES) {
    const a = rand(VARIABLES),
      b = rand(VARIABLES),
      c = rand(VARIABLES);
    if (a !== b && b !== c && a !== c) formula.push([2 * a + rand(2), 2 * b + rand(2), 2 * c + rand(2)]);
  }
  return formula;
}

const stats = { decisions: 0, propagations: 0, conflicts: 0, learnt: 0 };

class Solver {
  constructor(formula) {
    this.value = new Array(2 * VARIABLES).fill(0);
    this.watches = Array.from({ length: 2 * VARIABLES }, () => []);
    this.level = new Array(VARIABLES).fill(0);
    this.reason = new Array(VARIABLES).fill(null);
    this.activity = new Array(VARIABLES).fill(0);
    this.phase = Array.from({ length: VARIABLES }, (_, v) => 2 * v + 1);
    this.trail = [];
    this.head = 0;
    this.depth = 0;
    this.bump = 1;
    for (const clause of formula) this.watch([...clause]);
  }
  watch(clause) {
    this.watches[clause[0]].push(clause);
    this.watches[clause[1]].push(clause);
  }
  assign(literal, why) {
    this.value[literal] = 1;
    this.value[negate(literal)] = -1;
    this.level[variable(literal)] = this.depth;
    this.reason[variable(literal)] = why;
    this.trail.push(literal);
  }
  moveWatch(clause) {
    for (let k = 2; k < clause.length; k++) {
      const other = clause[k];
      if (this.value[other] >= 0) {
        clause[k] = clause[1];
        clause[1] = other;
        this.watches[other].push(clause);
        return true;
      }
    }
    return false;
  }
  propagate() {
    let conflict = null;
    while (this.head < this.trail.length && !conflict) {
      const falsified = negate(this.trail[this.head++]);
      stats.propagations++;
      const kept = [];
      for (const clause of this.watches[falsified]) {
        if (clause[0] === falsified) {
          clause[0] = clause[1];
          clause[1] = falsified;
        }
        if (conflict || this.value[clause[0]] === 1) kept.push(clause);
        else if (!this.moveWatch(clause)) {
          kept.push(clause);
          if (this.value[clause[0]] === 0) this.assign(clause[0], clause);
          else conflict = clause;
        }
      }
      this.watches[falsified] = kept;
    }
    return conflict;
  }
  analyse(conflict) {
    const { trail, level } = this;
    const learnt = [0],
      seen = new Array(VARIABLES).fill(false);
    let open = 0,
      index = trail.length - 1,
      clause = conflict;
    for (;;) {
      for (const literal of clause) {
        const v = variable(literal);
        if (!seen[v] && level[v] > 0) {
          seen[v] = true;
          this.activity[v] += this.bump;
          if (level[v] === this.depth) open++;
          else learnt.push(literal);
        }
      }
      while (!seen[variable(trail[index])]) index--;
      if (--open === 0) break;
      clause = this.reason[variable(trail[index--])];
    }
    learnt[0] = negate(trail[index]);
    for (let k = 2; k < learnt.length; k++) {
      if (level[variable(learnt[k])] > level[variable(learnt[1])]) [learnt[1], learnt[k]] = [learnt[k], learnt[1]];
    }
    return learnt;
  }
  backjump(target) {
    while (this.trail.length > 0 && this.level[variable(this.trail.at(-1))] > target) {
      const literal = this.trail.pop();
      this.value[literal] = this.value[negate(literal)] = 0;
      this.phase[variable(literal)] = literal;
    }
    this.head = this.trail.length;
    this.depth = target;
  }
  choose() {
    let best = -1;
    for (let v = 0; v < VARIABLES; v++) {
      if (this.value[2 * v] === 0 && (best < 0 || this.activity[v] > this.activity[best])) best = v;
    }
    return best;
  }
  solve() {
    for (;;) {
      const conflict = this.propagate();
      if (!conflict) {
        const v = this.choose();
        if (v < 0) return this.value;
        stats.decisions++;
        this.depth++;
        this.assign(this.phase[v], null);
        continue;
      }
      stats.conflicts++;
      if (this.depth === 0) return null;
      const learnt = this.analyse(conflict);
      stats.learnt += learnt.length;
      if (learnt.length === 1) this.backjump(0);
      else {
        this.backjump(this.level[variable(learnt[1])]);
        this.watch(learnt);
      }
      this.assign(learnt[0], learnt);
      this.bump *= 1.05;
    }
  }
}

let satisfiable = 0,
  verified = 0;
for (let i = 0; i < size; i++) {
  const formula = makeFormula();
  const model = new Solver(formula).solve();
  if (!model) continue;
  satisfiable++;
  if (formula.every((clause) => clause.some((literal) => model[literal] === 1))) verified++;
}
console.log(`formulas ${size} satisfiable ${satisfiable} verified ${verified}`);
console.log(`decisions ${stats.decisions} propagations ${stats.propagations}`);
console.log(`conflicts ${stats.conflicts} learnt literals ${stats.learnt}`);
