// A plain tree-walking interpreter of D, which shares no code with dwasm. It is correct unless it is given traits.

import { ProgramError } from "./lexer.js";
import { arrayOf, binary, elementsOf, fail, typeOf, unary } from "./operators.js";
import { parse } from "./parser.js";

class Exit {}
class Return {
  constructor(readonly value) {}
}
export class OutOfSteps {}
const MOST_STEPS = 20_000;

/** A scope's variables are a chain, so that a function sees only those that were declared before it was made. */
class Scope {
  constructor(
    readonly outer,
    public newest = outer?.newest,
  ) {}

  find(name) {
    let variable = this.newest;
    while (variable && variable.name !== name) variable = variable.older;
    return variable;
  }
}

export function evaluate(source, has, print) {
  let steps = 0;
  const firstKey = has("arrays count from zero") ? 0n : 1n;
  const nested = (scope, trait) => (has(trait) ? scope : new Scope(scope));
  const copied = (value) => (has("assignment copies arrays") && value instanceof Map ? new Map(value) : value);

  function declare(scope, name, value, mayRepeat = has("a name can be declared twice")) {
    const existing = scope.find(name);
    if (existing && (has("no hiding") || (existing.scope === scope && !mayRepeat))) fail(`${name} is declared twice`);
    if (existing?.scope === scope) existing.value = value;
    else scope.newest = { name, value, scope, older: scope.newest };
  }

  function lookUp(scope, name) {
    return scope.find(name) ?? (has("an unknown name is zero") ? { value: 0n } : fail(`${name} is not declared`));
  }

  function closure({ parameters, body }, scope) {
    let { newest } = scope;
    const snapshot = (variable) => variable && { ...variable, older: snapshot(variable.older) };
    if (has("functions copy the variables around them")) newest = snapshot(newest);
    const shared = new Scope(scope, newest);
    return (values, caller) => {
      if (values.length !== parameters.length) fail("wrong number of arguments");
      let own = new Scope(scope, has("functions see later declarations") ? scope.newest : newest);
      if (has("dynamic scope")) own = new Scope(caller);
      if (has("all calls share one frame")) own = shared;
      const ordered = has("arguments are bound in reverse") ? values.toReversed() : values;
      for (const [index, name] of parameters.entries()) declare(own, name, ordered[index], true);
      try {
        run(body, has("all calls share one frame") ? new Scope(own) : own);
        return null;
      } catch (signal) {
        if (signal instanceof Return) return signal.value;
        throw signal;
      }
    };
  }

  function keyOf(node, scope) {
    const [array, key] = [value(node.of, scope), value(node.key, scope)];
    return array instanceof Map && typeof key === "bigint" ? [array, key] : fail("cannot index");
  }

  function elementOf({ of, key }, scope, mayAdd = false) {
    const tuple = value(of, scope);
    if (!Array.isArray(tuple)) fail("not a tuple");
    const numbered = has("only unnamed elements have numbers") ? tuple.filter(({ name }) => !name) : tuple;
    const position = Number(key) - (has("tuples count from zero") ? 0 : 1);
    const element = typeof key === "string" ? tuple.find(({ name }) => name === key) : numbered[position];
    return element ?? (mayAdd ? tuple[tuple.push({ name: key }) - 1] : fail("no such element"));
  }

  function tupleOf({ items }, scope) {
    const names = items.map(({ name }) => name).filter(Boolean);
    if (new Set(names).size < names.length && !has("a tuple can repeat a name")) fail("a name is repeated");
    const tuple = items.map((item) => ({ name: item.name, value: value(item.value, scope) }));
    return has("tuples are sorted by name") && names.length === items.length
      ? tuple.sort((a, b) => a.name.localeCompare(b.name))
      : tuple;
  }

  function value(node, scope) {
    switch (node.kind) {
      case "literal":
        return node.value;
      case "name":
        return lookUp(scope, node.name).value;
      case "binary": {
        const left = value(node.left, scope);
        if (has("short circuits") && left === { and: false, or: true }[node.operator]) return left;
        return binary(node.operator, left, value(node.right, scope), has);
      }
      case "unary":
        return unary(node.operator, value(node.operand, scope), has);
      case "is": {
        const tested = value(node.value, scope);
        if (has("whole reals pass for integers") && Number.isInteger(tested)) return node.type === "int";
        if (has("a tuple passes for an array") && node.type === "array") return tested instanceof Object;
        return typeOf(tested) === node.type;
      }
      case "array":
        return arrayOf(
          node.items.map((item) => value(item, scope)),
          firstKey,
        );
      case "tuple":
        return tupleOf(node, scope);
      case "func":
        return closure(node, scope);
      case "call": {
        const callee = value(node.of, scope);
        return typeof callee === "function"
          ? callee(
              node.operands.map((item) => value(item, scope)),
              scope,
            )
          : fail("cannot call");
      }
      case "index": {
        const [array, key] = keyOf(node, scope);
        return array.has(key) ? array.get(key) : fail("no such key");
      }
      case "element":
        return elementOf(node, scope).value;
    }
  }

  function assign({ target, value: node }, scope) {
    const assigned = copied(value(node, scope));
    if (target.kind === "element") {
      if (has("tuples cannot be changed")) fail("a tuple is constant");
      elementOf(target, scope, has("assignment adds to a tuple")).value = assigned;
    } else if (target.kind === "index") {
      const [array, key] = keyOf(target, scope);
      const end = firstKey + BigInt(array.size);
      if ((key > end && has("arrays have no gaps")) || (key >= end && has("arrays cannot grow"))) fail("out of bounds");
      array.set(key, assigned);
    } else if (has("assignment declares in the innermost scope")) {
      declare(scope, target.name, assigned, true);
    } else {
      const variable = lookUp(scope, target.name);
      if (has("a variable keeps its type") && ![typeOf(assigned), "none"].includes(typeOf(variable.value)))
        fail("wrong type");
      variable.value = assigned;
    }
  }

  function condition(node, scope) {
    const holds = value(node, scope);
    return typeof holds === "boolean" || has("any value is a condition") ? holds : fail("not a condition");
  }

  function* turnsOf({ from, to }, scope) {
    const first = value(from, scope);
    if (to) {
      const last = value(to, scope);
      if (typeof first !== "bigint" || typeof last !== "bigint") fail("a range needs integers");
      if (has("ranges count down")) for (let n = first; n >= last && first > last; n--) yield n;
      for (let n = first; n <= last - (has("a range leaves out its end") ? 1n : 0n); n++) yield n;
    } else if (first instanceof Map) {
      yield* has("for gives keys") ? [...first.keys()] : elementsOf(first);
    } else if (Array.isArray(first) && !has("no for over a tuple")) {
      yield* first.map((element) => element.value);
    } else {
      fail("cannot loop over this");
    }
  }

  let loopsAround = 0;
  /** `turns` is iterated for its steps. */
  function loop(turns, turn) {
    loopsAround++;
    try {
      for (const each of turns) {
        try {
          turn(each);
        } catch (signal) {
          if (!(signal instanceof Exit && has("exit only ends the turn"))) throw signal;
        }
      }
    } catch (signal) {
      if (signal instanceof Return && has("return only leaves the loop")) return;
      if (!(signal instanceof Exit) || (loopsAround > 1 && has("exit leaves every loop"))) throw signal;
    } finally {
      loopsAround--;
    }
  }

  function* whileTurns(node, scope) {
    if (has("while tests after its body")) yield;
    while (condition(node, scope)) yield;
  }

  function execute(node, scope) {
    if (++steps > MOST_STEPS) throw new OutOfSteps();
    switch (node.kind) {
      case "var":
        for (const { name, value: initial } of node.definitions)
          declare(scope, name, initial ? copied(value(initial, scope)) : has("variables start at zero") ? 0n : null);
        break;
      case "assign":
        assign(node, scope);
        break;
      case "print":
        print(node.values.map((item) => value(item, scope)));
        break;
      case "if": {
        const own = nested(scope, "if opens no scope");
        const holds = condition(node.condition, scope);
        if (!holds && loopsAround > 0 && has("else is skipped inside a loop")) break;
        if (holds) run(node.yes, own);
        if (has("else tests the condition again") ? !condition(node.condition, scope) : !holds)
          run(node.no, new Scope(scope));
        break;
      }
      case "while": {
        const forAllTurns = new Scope(scope);
        loop(whileTurns(node.condition, scope), () => run(node.body, nested(forAllTurns, "turns share one scope")));
        break;
      }
      case "for":
        loop(turnsOf(node, scope), (each) => {
          const own = nested(scope, "the loop variable outlives its loop");
          if (node.variable) declare(own, node.variable, each, true);
          run(node.body, new Scope(own));
        });
        break;
      case "exit":
        if (loopsAround > 0) throw new Exit();
        if (!has("exit outside a loop does nothing")) fail("exit outside a loop");
        break;
      case "return":
        throw new Return(node.value ? value(node.value, scope) : null);
    }
  }

  function run(statements, scope) {
    for (const statement of statements) {
      try {
        execute(statement, scope);
      } catch (error) {
        if (!(error instanceof ProgramError && has("errors do not stop the program"))) throw error;
      }
    }
  }

  run(parse(source, has), new Scope());
}
