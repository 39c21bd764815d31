// The parser of the student's interpreter. Without traits it takes the specification's grammar to the letter, so it
// refuses `-x`, `f()` and a call as a statement, and `if c =>` takes all the statements up to the next `end`.

import { ProgramError, tokenize } from "./lexer.js";

const COMPARISONS = ["<", "<=", ">", ">=", "=", "/="];

/** The binary operators, from the loosest to the tightest. */
function levelsOf(has) {
  const logic = has("and binds tighter than or") ? [["or", "xor"], ["and"]] : [["and", "or", has("no xor") || "xor"]];
  if (has("no precedence in arithmetic")) return [...logic, COMPARISONS, ["+", "-", "*", "/"]];
  if (has("plus binds tighter than minus")) return [...logic, COMPARISONS, ["-"], ["+"], ["*", "/"]];
  if (has("times binds tighter than divide")) return [...logic, COMPARISONS, ["+", "-"], ["/"], ["*"]];
  if (has("logic binds tighter than comparisons")) return [COMPARISONS, ...logic, ["+", "-"], ["*", "/"]];
  return [...logic, COMPARISONS, ["+", "-"], ["*", "/"]];
}

export function parse(source, has) {
  const tokens = tokenize(source, has);
  const levels = levelsOf(has);
  let position = 0;
  const sees = (...kinds) => kinds.includes(tokens[position].kind);
  const accept = (...kinds) => sees(...kinds) && tokens[position++];
  const refuse = () => {
    throw new ProgramError(`syntax error at ${tokens[position].kind}`);
  };
  const expect = (...kinds) => accept(...kinds) || refuse();
  const list = (item, isSingle = false) => {
    const items = [item()];
    while (!isSingle && accept(",")) items.push(item());
    return items;
  };
  const closed = (closer, node) => {
    if (!(closer === "end" && sees("eof") && has("the end of the file closes a body"))) expect(closer);
    return node;
  };
  const name = () => expect("name").value;

  function expression(level = 0) {
    const operators = levels[level];
    if (operators === undefined) return unary();
    let left = expression(level + 1);
    while (sees(...operators)) {
      const operator = tokens[position++].kind;
      const isArithmetic = "+-*/".includes(operator);
      const right = expression(isArithmetic && has("arithmetic groups to the right") ? level : level + 1);
      left = { kind: "binary", operator, left, right };
      if (operators === COMPARISONS) break;
    }
    return left;
  }

  function unary() {
    if (sees("name")) {
      const value = reference();
      return accept("is") ? { kind: "is", value, type: typeName() } : value;
    }
    const operator = accept("-", "not", has("no unary plus") || "+").kind;
    if (operator === undefined) return primary();
    const takesAll = has(operator === "not" ? "not takes the whole expression" : "a sign takes the whole sum");
    const operand = takesAll ? expression(operator === "not" ? 0 : 2) : primary();
    return { kind: "unary", operator, operand };
  }

  function typeName() {
    if (has("other names for types") && !["int", "real"].includes(tokens[position].value)) refuse();
    if (accept("[")) return closed("]", "array");
    if (accept("{")) return closed("}", "tuple");
    return accept("func") ? "func" : name();
  }

  function reference() {
    let node = { kind: "name", name: name() };
    for (let suffixes = 0; sees("[", "(", ".") && !(suffixes === 1 && has("one suffix on a name")); suffixes++) {
      if (accept("[")) node = closed("]", { kind: "index", of: node, key: expression() });
      else if (accept("(")) node = closed(")", { kind: "call", of: node, operands: list(expression) });
      else node = expect(".") && { kind: "element", of: node, key: expect("name", "int").value };
    }
    return node;
  }

  function primary() {
    if (sees("int", "real", "string")) return { kind: "literal", value: tokens[position++].value };
    if (sees("true", "false")) return { kind: "literal", value: tokens[position++].kind === "true" };
    if (accept("(")) return closed(")", expression());
    if (accept("["))
      return closed("]", { kind: "array", items: sees("]") && !has("no empty array") ? [] : list(expression) });
    if (!has("no tuples") && accept("{")) return closed("}", { kind: "tuple", items: list(tupleElement) });
    expect(has("no functions") || "func");
    const hasParameters = has("func needs parentheses") ? expect("(") : accept("(");
    const parameters = hasParameters ? closed(")", list(name)) : [];
    if (!has("no arrow functions") && accept("=>"))
      return { kind: "func", parameters, body: [{ kind: "return", value: expression() }] };
    return expect("is") && closed("end", { kind: "func", parameters, body: body() });
  }

  function tupleElement() {
    const isNamed = sees("name") && (tokens[position + 1].kind === ":=" || has("a name in a tuple must have :="));
    return { name: isNamed ? closed(":=", name()) : undefined, value: expression() };
  }

  function conditional() {
    const condition = expression();
    if (!has("no short if") && accept("=>")) return { kind: "if", condition, yes: body(), no: [] };
    const yes = expect("then") && body();
    return closed("end", { kind: "if", condition, yes, no: !has("no else") && accept("else") ? body() : [] });
  }

  function forLoop() {
    const isNamed = tokens[position + 1].kind === "in" || has("for needs a variable");
    const variable = isNamed ? closed("in", name()) : undefined;
    return { kind: "for", variable, from: expression(), to: accept("..") && expression(), body: loopBody() };
  }

  const loopBody = () => expect("loop") && closed("end", body());

  function statement() {
    const definition = () => ({ name: name(), value: accept(":=") && expression() });
    if (accept("var")) return { kind: "var", definitions: list(definition, has("one name in a var")) };
    const printed = has("print takes no expression") ? () => (sees("name") ? reference() : primary()) : expression;
    if (accept("print")) return { kind: "print", values: list(printed, has("one operand in a print")) };
    if (accept("if")) return conditional();
    if (!has("no while") && accept("while")) return { kind: "while", condition: expression(), body: loopBody() };
    if (!has("no for") && accept("for")) return forLoop();
    if (sees("loop") && !has("no loop without a header"))
      return { kind: "while", condition: { kind: "literal", value: true }, body: loopBody() };
    if (accept("exit")) return { kind: "exit" };
    if (accept("return"))
      return { kind: "return", value: (!sees("end", "else", ";") || has("return needs a value")) && expression() };
    const target = reference();
    return expect(":=") && { kind: "assign", target, value: expression() };
  }

  /** By the grammar, a semicolon may follow the last statement of the program, but not the last of a body. */
  function body(isProgram = false) {
    const statements = [];
    do {
      const isBlock = sees("if", "while", "for", "loop");
      statements.push(statement());
      const endsBody = () => !isProgram && sees("end", "else");
      if (!has("semicolons are required")) {
        if (!has("no semicolons") && accept(";") && endsBody()) refuse();
      } else if (!(isBlock && has("no semicolon after end")) && !(endsBody() && has("no semicolon before end"))) {
        if (tokens[position - 1].kind !== ";") expect(";");
        if (endsBody() && has("no semicolon before end")) refuse();
      }
    } while (!sees("end", "else", "eof"));
    return statements;
  }

  const program = body(true);
  return has("what follows a stray end is parsed") && accept("end")
    ? [...program, ...body(true)]
    : closed("eof", program);
}
