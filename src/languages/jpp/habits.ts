// What people who know other languages write in JPP, and what they need instead.

import { type Habits, write } from "../habits.js";

const DERAILS = { derails: true };
const FUNCTION = "write auto $2 = func(int x) -> int { ... };";
const RANGE = "write for i in 1..10 { ... }, which includes both ends";
const BRACES = "a body goes in braces: if c { ... } else { ... }";

export const HABITS: Habits = {
  words: {
    "var let local": write("auto"),
    "str String char": write("string"),
    "integer Integer long short": write("int"),
    "boolean Boolean": write("bool"),
    "float double real": "JPP has no fractions; its numbers are of type int",
    void: "every function returns a value; let it return an int",
    "list array vector": "JPP has no lists; a tuple holds a fixed number of values: auto t = 1, 2, 3;",
    "null nil None NULL undefined": "every variable starts with a value of its type",
    "println printf puts write writeln echo cout": "write print a, b;",
    "break continue exit": "a loop ends only by its condition, or by a 'return' from its function",
    pass: "leave the braces empty",
    "typeof type( decltype": write("type_of"),
    "str( tostring( to_string( String(": "a number cannot become a string; print takes several values: print a, b;",
    "len( length( size( strlen(": "JPP cannot measure a string, and the length of a tuple is part of its type",
    "input( read( readln( scanf(": "JPP has no input; put the values in the program",
    "abs( min( max( sqrt( pow(": "JPP has no library; define it with func",
  },
  phrases: [
    [/^\s*(def|function|procedure|local function) (\w+)\s*\([^{]*$/, "JPP has no '$1'", FUNCTION, DERAILS],
    [/^\s*(def|function|fn) (\w+)\s*\(/, "JPP has no '$1'", FUNCTION],
    [/^\s*(func) (\w+)\s*\(/, "a function gets its name from a variable", FUNCTION, { fix: "auto $2 = func(" }],
    [
      /^\s*((int|void) main\s*\(.*\)|main\s*\(.*\))/,
      "'main' has no type and no parameters",
      "write main { ... }",
      { fix: "main" },
    ],
    [/^\s*(program(?= \w)|begin\b)/, "JPP has no '$1'", "a program is main { ... }", DERAILS],
    [/^\s*(import|using|require) /, "JPP has no '$1'", "a program is one file, and needs no library"],
    [/\bconst (\w+) =/, "a constant needs a type, or 'auto'", "write const auto $1 = ...;", { fix: "const auto $1 =" }],
    [/^\s*(var )?(\w+) ?: ?\w+ ?[=;]/, "a type goes before its variable", "write int $2 = 0;"],
    [/\bfunc ?\((\w+, ?)*\w+\)/, "a parameter needs its type", "write func(int x) -> int { ... }"],
    [
      /(\blambda\b.*:|\bfunction ?\(|(\([\w, ]*\)|\w+) ?=>)/,
      "JPP has no such function",
      "write func(int x) -> int { return x + 1; }",
    ],
    [/\bfor ?\(/, "a 'for' has no parentheses", RANGE],
    [/\bfor \w+ in range\(.*\{$/, "JPP has no 'range'", RANGE],
    [/\bfor \w+ (in range\(|:?=)/, "a 'for' counts through a range", RANGE, DERAILS],
    [/^\s*(if|elif|else|while|for)\b.*:$/, "a body does not start with ':'", BRACES, DERAILS],
    [/\b(then|do)( begin)?$/, "JPP has no '$1'", BRACES, DERAILS],
    [/^\s*(do|repeat)\b ?\{?$/, "JPP has no '$1'", "write while condition { ... }", DERAILS],
    [/\b(elseif|elsif)\b/, "JPP has no '$1'", "write elif", { fix: "elif" }],
    [/\b(console\.log|io\.write|System\.out\.print(ln)?|std::cout)/, "JPP has no '$1'", "write print a, b;"],
    [/\bprint ?\(\)/, "empty parentheses are not a value", "print; writes an empty line", { fix: "print" }],
    [/\b[a-z_]\w*(\[.*\]|\.\d)/i, "JPP has no indexing", "unpack a tuple into names: auto a, b = t;"],
    [/\[.*\]/, "JPP has no lists", "a tuple holds a fixed number of values: (1, 2, 3)"],
    [
      /\b\w+\.(length|size)\b/,
      "JPP has no '.$1'",
      "a string cannot be measured, and the length of a tuple is part of its type",
    ],
    [/(?<=[\w)"] )and\b/, "JPP has no 'and'", "write &&", { fix: "&&" }],
    [/(?<=[\w)"] )or\b/, "JPP has no 'or'", "write ||", { fix: "||" }],
    [/\bnot (?=[\w(])/, "JPP has no 'not'", "write !", { fix: "!" }],
    [/(?<=[\w)] )mod /, "JPP has no 'mod'", "write %", { fix: "% " }],
    [/\b(\w+)([-+])\2(?=;|$)/, "JPP has no '$2$2' operator", "write $1 = $1 $2 1", { fix: "$1 = $1 $2 1" }],
    [/\*\*|\^/, "JPP has no operator for powers", "multiply: x * x"],
    [/\?.*:/, "JPP has no '? :'", "write if c { x = a; } else { x = b; }"],
    [/(?<=^|\s)\/\*/, "a comment does not start with '/*'", "write # for one line, or #/ ... /# for several", DERAILS],
    [/(?<=^|\s)-- /, "a comment starts with '#'", "write # instead", { fix: "# " }],
  ],
};
