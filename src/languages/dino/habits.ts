// What people who know other languages write in DINO, and what they need instead.

import { type Habits, write } from "../habits.js";

const DERAILS = { derails: true };
const FUNCTION = "write define function int $2(int x) { ... }, or 'empty' for 'int' if it gives nothing back";
const COUNT = "write do 10 times { ... }, and count in a variable of your own";
const BRACES = "put the statements in braces: if (x > 1) { ... } else { ... }";
const APPEND = "give a value to the position after the last: $1[$1.length + 1] = ...";

/** DINO ignores the case of letters, so its words are listed in lower case, and its patterns ignore case too. */
export const HABITS: Habits = {
  words: {
    true: write("1", "DINO has no true or false; write 1"),
    false: write("0", "DINO has no true or false; write 0"),
    "this self me": write("dino", "inside a function, the dinosaur that does it is called 'dino'"),
    "null nil none": "there is no empty value; a variable always holds something",
    "break continue exit": "a 'while' stops when its number is 0, and 'return' leaves a function",
    "end endif": "DINO has no 'end'; put the statements in braces",
    pass: "leave the braces empty",
    "walk move go": write("run"),
    wake: write("wakeup"),
    "fight bite": write("attack"),
  },
  phrases: [
    [
      /^\s*(def|function|func|procedure) (\w+)\s*\([^{]*$/i,
      "a function starts with 'define function'",
      FUNCTION,
      DERAILS,
    ],
    [
      /^\s*(def|function|func|define|void|int|string)(?: (?:int|string|empty))? (?!function\b)(\w+)\s*\(/i,
      "a function starts with 'define function' and a type",
      FUNCTION,
    ],
    [/\bdefine function (void)\b/i, "DINO has no 'void'", "write 'empty'", { fix: "define function empty" }],
    [
      /^\s*(program(?= \w)|begin\b)/i,
      "DINO has no '$1'",
      "a program is just its statements, and braces group them",
      DERAILS,
    ],
    [/^\s*(#include|import|require)\b/i, "DINO has no '$1'", "a program is one file, and needs no library"],
    [/^\s*(var|let|local|const) (\w+)/i, "DINO has no '$1'", 'start with the type: int $2 = 0, or string $2 = ""'],
    [/^\s*(bool|boolean) (\w+)/i, "DINO has no '$1'", "use an int, with 1 for yes and 0 for no: int $2 = 1"],
    [/^\s*(float|double|real|integer|long) (\w+)/i, "DINO has no '$1'", "its numbers are whole: int $2 = 0"],
    [/^\s*(list|array|int\[\]) (\w+)/i, "a list says what it holds", "write create listof int named $2"],
    [/\bnamed "(\w+)"/i, "a name takes no quotes", "write named $1", { fix: "named $1" }],
    [/^\s*int (\w+)\[/i, "a list says what it holds", "write create listof int named $1"],
    [/\b(create )?list of (\w+)/i, "'listof' is one word", "write listof $2", { fix: "$1listof $2" }],
    [
      /^\s*create (int|string) (named )?(\w+)/i,
      "only dinosaurs, things and lists are created",
      "write $1 $3",
      { fix: "$1 $3" },
    ],
    [
      /^\s*(dinosaur |thing )?(\w+) = (new |create )(dinosaur|thing)\b.*/i,
      "an object is made by a statement of its own",
      "write create $4 named $2",
      { fix: "create $4 named $2" },
    ],
    [
      /^\s*(int|string) (\w+)( = [^,(]*)?, (\w+)/i,
      "a declaration has one name",
      "write $1 $2 and $1 $4 on lines of their own",
    ],
    [/(?<==\s*)[[{].*[\]}]/, "a list cannot be written out", "make an empty one, and fill it: xs[1] = 5"],
    [/^\s*(for|foreach|repeat)\b.*\{$/i, "DINO has no '$1'", COUNT],
    [/^\s*(for|foreach|repeat)\b/i, "DINO has no '$1'", COUNT, DERAILS],
    [/\b(elif|elseif|elsif)\b/i, "DINO has no '$1'", "write the 'if's one after the other", DERAILS],
    [/^\s*(if|else|while|do)\b.*:$/i, "a body does not start with ':'", BRACES, DERAILS],
    [
      /^\s*while\b.*\bdo( begin)?$/i,
      "a 'while' has no 'do'",
      "write while (n) { ... }, which repeats until n is 0",
      DERAILS,
    ],
    [
      /\b(console\.log|printf|println|writeln|write|puts|echo|say)\b(?= ?["(])/i,
      "DINO has no '$1'",
      "write print a, b",
    ],
    [
      /\bprint ?\(([^()]*,[^()]*)\)$/i,
      "'print' takes its values without parentheses",
      "write print $1",
      { fix: "print $1" },
    ],
    [/\b(len|length|size) ?\((\w+)\)/i, "DINO has no function '$1'", "write $2.length", { fix: "$2.length" }],
    [/\b(str|string)\(/i, "DINO has no function '$1'", "write tostring(...)", { fix: "tostring(" }],
    [/\b(int|parseint|tonumber)\(/i, "DINO has no function '$1'", "write toint(...)", { fix: "toint(" }],
    [/\b(input|read|readln|scanf)\(/i, "DINO has no input", "put the values in the program"],
    [/\b(\w+)\.(append|push|add)\(/i, "a list has no '$2'", APPEND],
    [
      /\b(\w+)\.(\w+)\(/,
      "a function or an action takes no dot",
      "write a space instead: $1 $2(...)",
      { fix: "$1 $2(" },
    ],
    [/(?<=[\w)"] )and\b/i, "DINO has no 'and'", "multiply the two comparisons: (a < b) * (b < c)"],
    [/(?<=[\w)"] )or\b/i, "DINO has no 'or'", "add the two comparisons: (a < b) + (b < c)"],
    [/(\bnot |!(?!=))/i, "DINO has no 'not'", "compare with 0: if (x = 0)"],
    [/\b([\w.]+)([-+])\2(?=;|$)/, "DINO has no '$2$2' operator", "write $1 = $1 $2 1", { fix: "$1 = $1 $2 1" }],
    [/(?<=^|\s)\/\*/, "a comment does not start with '/*'", "a comment goes between ** and **", DERAILS],
    [/(?<=^|\s)(#|-- )/, "a comment does not start with '$1'", "a comment goes between ** and **"],
  ],
};
