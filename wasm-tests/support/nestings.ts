// Every way to nest, and to run long, in each language: programs that stand at the limits of docs/limits.md.

const nest =
  (before, open, inner, close, after = "") =>
  (depth) =>
    before + open.repeat(depth) + inner + close.repeat(depth) + after;

const D_IDENTITY = "var f := func(x) => x var n := 1 ";
const LUNA_IDENTITY = "int function f(int x) return x end main() int n = 1 ";
const JPP_IDENTITY = "auto f = func(int x) -> int { return x; }; int n = 1; ";
const DINO_IDENTITY = "define function int f(int x) { return x }\ncreate dinosaur named r\nlistof int a\na[1] = 1\n";

/** Each makes a program of a given depth. Many pass through every level of precedence on each step down. */
export const NESTINGS = {
  d: {
    parentheses: nest("print ", "(", "1", ")"),
    operators: nest(`${D_IDENTITY}print `, "n > 1 or n < n + n * f(", "1", ")"),
    arrays: nest("print len(", "[", "1", "]", ")"),
    tuples: nest("print len(", "{a := ", "1", "}", ")"),
    indexes: nest("var a := [1] print ", "a[", "1", "]"),
    library: nest("print ", "abs(", "1", ")"),
    signs: nest("print 1 + ", "- ", "0", ""),
    negations: nest("print ", "not ", "true", ""),
    blocks: nest("", "if readInt is none then ", "print 1", " end"),
    alternatives: nest("", "if readInt is int then print 0 else ", "print 1", " end"),
    conjunctions: nest(
      "var f := func(n) is ",
      "if n > 0 and readInt is none then ",
      "return 1",
      " end",
      " end print f(1)",
    ),
    shortIfs: nest("", "if readInt is none => ", "print 1", ""),
    ranges: nest("var n := 1 ", "for 1..n loop ", "print 1", " end"),
    elements: nest("var a := [1] ", "for x in a loop ", "print x", " end"),
    whiles: nest("var n := 1 ", "while n > 0 loop ", "n := 0", " end"),
    shortFunctions: nest("var n := 1 print ", "func => n > 1 or n < n + n * ", "1", ""),
    functions: nest("var n := 1 ", "var f := func is ", "print n", " end f()"),
    returnedFunctions: nest("var n := 1 ", "print n + n * func is ", "print n", " return 1 end()"),
    suffixes: nest("var t := {1, none} t.2 := t print t", ".2", ".1", ""),
  },
  luna: {
    parentheses: nest("main() print(", "(", "1", ")", ") end"),
    operators: nest(`${LUNA_IDENTITY}print(`, "n + n / f(", "1", ")", ") end"),
    comparisons: nest("main() for x in [true] do print(", "x == (", "x", ")", ") end end"),
    elementOperators: nest(`${LUNA_IDENTITY}for x in [1] do print(`, "x + x * f(", "x", ")", ") end end"),
    signs: nest(`${LUNA_IDENTITY}print(`, "- ", "n", "", ") end"),
    blocks: nest("main() ", "if (true) ", "print(1)", " end", " end"),
    whiles: nest("main() int n = 1 ", "while (n > 0) do ", "n = 0", " end", " end"),
    elements: nest("main() ", "for x in [1] do ", "print(x)", " end", " end"),
    counts: nest("main() int s = 1 ", "for i = 1, 2, s do ", "print(i)", " end", " end"),
  },
  l4850: {
    parentheses: nest("", "(", "1", ")"),
    operators: nest("assign func (x) { x } to f assign 1 to n ", "n > 1 || n < n + n * f->(", "1", ")"),
    lists: nest("length->(", "[1, 2, ", "1", "]", ")"),
    with: nest("", "with ([x 1]) { ", "x", " }"),
    withValues: nest("", "with ([x ", "1", "]) { x }"),
    builtIns: nest("", "insert->(1, ", "[]", ")"),
    ifs: nest("assign 1 to n ", "if n > 0 then ", "1", " else 0 fi"),
    assignments: nest("", "assign ", "1", " to x"),
    functions: nest("assign 1 to n ", "func () { n > 1 || n < n + n * ", "1", " }"),
    negations: nest("", "! ", "true", ""),
    clauses: nest("assign 1 to n cond ", "{n > 1 0} ", "{true 1}", ""),
    suffixes: nest("defunc f() { f } f", "->()", "", ""),
  },
  jpp: {
    parentheses: nest("print ", "(", "1", ")"),
    arguments: nest(`${JPP_IDENTITY}print `, "f(", "1", ")"),
    operators: nest(
      "auto f = func(bool b) -> int { return 1; }; int n = 1; print ",
      "n > 1 || n < n + n * f(",
      "true",
      ")",
    ),
    tuples: nest("auto t = ", "(1, ", "1", ")", "; print t === t;"),
    arrows: nest("print ", "int -> ", "int", ""),
    signs: nest("int n = 1; print ", "- ", "n", ""),
    blocks: nest("", "if true { ", "print 1", " }"),
    ranges: nest("", "for i in 1..1 { ", "print i", " }"),
    elif: nest("if false {} ", "elif false {} ", "else { print 1 }", ""),
    functions: nest(
      "auto f = ",
      "func() -> int { auto g = ",
      "func() -> int { return 1; }",
      "; return g(); }",
      "; print f();",
    ),
    calledFunctions: nest("int n = 1; print ", "n + n * func() -> int { return ", "n", "; }()"),
  },
  dino: {
    parentheses: nest("print ", "(1 / ", "1", ")"),
    operators: nest("int n = 1\nif (", "n = n < n + n / (", "1", ")", ") print 1"),
    calls: nest(`${DINO_IDENTITY}print `, "1 + 1 / r f(", "1", ")"),
    indexes: nest(`${DINO_IDENTITY}print `, "0 + 1 / a[", "1", "]"),
    signs: nest("int n = 1\nprint ", "- ", "n", ""),
    blocks: nest("", "{", "print 1", "}"),
  },
};

const sum = (term) => Array(1500).fill(term).join(" + ");

/** Length costs no stack. */
export const LONG_CHAINS = {
  d: `var x := len(str(readInt)) print ${sum("x * x")}, x > 0 ${" and x > 1".repeat(1500)}`,
  luna: `main() for x in [1] do int n = x print(${sum("x * n")}, n ${"/ n".repeat(1500)}, true ${"== true".repeat(1500)}) end end`,
  l4850: `assign 1 to x list->(${sum("x * x")}, true ${"&& x > 0".repeat(1500)})`,
  jpp: `auto f = func(int x) -> int { return ${sum("x * x")}; }; print f(${sum("1")});`,
  dino: `int x = 1; print ${sum("x * x")}, 7 ${"/ x".repeat(1500)}`,
};
