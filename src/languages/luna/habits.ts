// What people who know other languages write in Luna, and what they need instead.

import { type Habits, write } from "../habits.js";

const DERAILS = { derails: true };
const FUNCTION = "write int function $2(int x) ... end, with a type for the result and for each parameter";
const COUNT = "write for i = 0, 10, 1 do ... end, which stops before 10";
const ELSE_IF = "write else if (...) ... end end: each 'if' has an 'end' of its own";
const NO_TEXT = 'text can only be printed: print("text", x)';

export const HABITS: Habits = {
  words: {
    "float real number Real Double": write("double"),
    "integer long short Integer": write("int"),
    "boolean Boolean": write("bool"),
    "array vector table List": write("list"),
    "string String str char str( tostring(": NO_TEXT,
    "println printf puts write writeln echo": write("print"),
    "nil null None NULL undefined": "every variable holds a value; one without its own starts as 0, 0.0, false or []",
    "break exit continue": "a loop ends only by its condition, or by a 'return' from its function",
    pass: "leave the block empty",
    "input( read( readln( scanf( prompt(": "Luna has no input; put the values in the program",
    "len( length( size(": "count the elements in a loop: for x in xs do n++ end",
    "append( push( insert(": "a list cannot change; write it whole, as [a, b, c]",
    "range(": COUNT,
    "abs( min( max( sqrt( pow( sum( mod(": "'print' is the only built-in function; define this one above main()",
    "floor( round( trunc(": "assigning a double to an int drops its fraction: int n = x",
  },
  phrases: [
    [/^\s*(def|func|fn|procedure|local function) (\w+)\s*\(/, "Luna has no '$1'", FUNCTION, DERAILS],
    [/^\s*(function) (\w+)\s*\(/, "a function needs the type of its result", FUNCTION],
    [
      /^\s*void (function )?(\w+)/,
      "Luna has no 'void'",
      "write int function $2(...); it may end without 'return'",
      DERAILS,
    ],
    [
      /^\s*(int|function|int function) main\b/,
      "'main' stands alone",
      "write main() ... end",
      { fix: "main", derails: true },
    ],
    [
      /^\s*(int|double|bool|list) (\w+)\s*\(/,
      "a function needs the word 'function'",
      "write $1 function $2(...) ... end",
      { fix: "$1 function $2(", derails: true },
    ],
    [
      /^\s*(program(?= \w)|begin\b)/,
      "Luna has no '$1'",
      "a program is main() ... end; a block needs no opening word",
      DERAILS,
    ],
    [/^\s*(#include|import|require|using)\b/, "Luna has no '$1'", "a program is one file, and needs no library"],
    [/^\s*(local|var|let|const) (\w+)/, "Luna has no '$1'", "declare a variable with its type: int $2 = 0"],
    [
      /^\s*(int|double|bool|list) (\w+)( = [^,([{]*)?, (\w+)/,
      "a declaration has one name",
      "write $1 $2 and $1 $4 separately",
    ],
    [/^\s*(int|double|bool)(\[\] | \w+\[)/, "Luna has no arrays", "write list xs = [1, 2, 3]"],
    [/\b(elseif|elif|elsif)\b/, "Luna has no '$1'", ELSE_IF, { fix: "else if", derails: true }],
    [/^\s*for\s*\(.*;/, "Luna has no 'for' with three parts in parentheses", COUNT, DERAILS],
    [/^\s*for \w+ :?= .* (to|downto) /, "a 'for' has no '$1'", COUNT, DERAILS],
    [
      /^\s*for (\w+) = ([^,(]+), ?([^,(]+?) do\b/,
      "a 'for' needs its step",
      "write for $1 = $2, $3, 1 do, which stops before $3",
    ],
    [/\bfunction (\w+ )?\w+\((?!(int|double|bool|list)\b)(\w+)[,)]/, "a parameter needs its type", "write int $3"],
    [/^\s*for \w+, \w+ in /, "a 'for' has one variable", "write for x in xs do, and count in a variable of your own"],
    [/^\s*(repeat|until)\b/, "Luna has no '$1'", "write while (condition) do ... end", DERAILS],
    [
      /^\s*(if|else|while|for|main)\b.*:$/,
      "a block does not start with ':'",
      "write if (c) ... end, while (c) do ... end or for x in xs do ... end",
      DERAILS,
    ],
    [/(?<==\s*)\{(.*)\}/, "a list goes in square brackets", "write [$1]", { fix: "[$1]" }],
    [
      /^\s*((\}\s*)?(if|else|while|for|do|main)\b.*|.*\bfunction\b.*|)\{$/,
      "Luna has no braces",
      "a block ends with 'end', and a loop's body starts with 'do'",
      DERAILS,
    ],
    [
      /\b(endif|endwhile|endfor|fi|done)$/,
      "Luna has no '$1'",
      "every block closes with 'end'",
      { fix: "end", derails: true },
    ],
    [/\b(console\.log|io\.write|System\.out\.print(ln)?)/, "Luna has no '$1'", "write print", { fix: "print" }],
    [/\bprint (?!\s*\()(.+)/, "'print' needs parentheses", "write print($1)", { fix: "print($1)" }],
    [
      /(\w+\.(length|size)\b|(?<=[(=,]\s*)#\w+)/,
      "a list does not tell its length",
      "count the elements in a loop: for x in xs do n++ end",
    ],
    [/\w+\.(append|push|insert|add)\(/, "a list cannot change", "write it whole, as [a, b, c]"],
    [/\b[Mm]ath\.\w+/, "Luna has no library", "define the function above main()"],
    [/(?<=[(=,]\s*)(int|double)\((?=.)/, "Luna has no casts", "assigning converts between int and double: $1 y = x"],
    [/(?<=[\w)] )and\b/, "Luna has no 'and'", "put one 'if' inside another"],
    [/(?<=[\w)] )or\b/, "Luna has no 'or'", "test each condition with an 'if' of its own"],
    [/\bnot [\w(]/, "Luna has no 'not'", "compare with false instead: x == false"],
    [/(?<=[\w)] )(mod|div) /, "Luna has no '$1'", "with int q = a / b, the quotient is q and the remainder a - q * b"],
    [/\*\*|\^/, "Luna has no operator for powers", "multiply: x * x"],
    [
      /\.\.(?!\.)/,
      "Luna has no '..'",
      'print takes several values, as in print("n:", n); a loop counts with for i = 1, 10, 1 do',
    ],
    [/\?.*:/, "Luna has no '? :'", "write if (c) x = a else x = b end"],
    [/(?<=^|\s)(#|-- )/, "a comment starts with '//'", "write // instead", { fix: "// " }],
  ],
};
