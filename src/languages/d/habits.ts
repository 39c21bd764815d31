// What people bring to D from other languages, and what D has instead. Foreign operators are in lexicon.ts.

import type { Suggestion } from "../../source/suggest.js";
import { type AdviceOnCall, type Habits, onCall, write } from "../habits.js";
import { argumentsIn } from "../snippets.js";
import { adviceOnRange, adviceOnRemainder, COUNT, STEPPED } from "./rewrites.js";

const FUNCTION = "write var name := func(x) is ... end";
const APPEND = "to add an element, write a := a + [x]";
const SEARCH = "search an array in a loop, for x in a loop; find(s, part) searches a string";
const PART = "slice(s, i, j) gives part of a string, counted from 1; copy part of an array in a loop";
const CASE = "change a letter's case by its code point: chr(ord(c) - 32) is the capital of a to z";
const REVERSE = "build the reverse in a loop: for i in 1..len(a) loop b := b + [a[len(a) + 1 - i]] end";
const FORMAT = 'print "n:", n writes several values; str(n) and fixed(x, 2) make text';
const LOOP = "write a loop: for x in a loop ... end";
const CHOICE = "write if x = 1 then ... else if x = 2 then ... end end";
const ELSE_IF = "write 'else if', and give that 'if' an 'end' of its own";
const OBJECT = "an object is a tuple: {x := 1, show := func() is ... end}; write a function that makes one";
const MAPS =
  "var m := dictionary() makes a map, used as m.put(k, v) and m.get(k); for fixed names use a tuple, {a := 1}";
export const INTEGER_KEYS = `an array's keys are integers; ${MAPS}`;
const ONE_FILE = "a D program is one file";
const NO_IMPORT = "remove this line, and paste in the code that you need; the predeclared functions are always there";
const NO_CLOCK = "D has no clock; to time a program, use 'dwasm bench'";
const READ = "readInt, readReal and readString each give a value: var n := readInt";

const COPY = onCall("a", "$a + [] is a copy of an array, and $a + {} of a tuple, one level deep");
/** Pascal's `copy(s, i, n)` is part of a string. */
const copyOrPart: AdviceOnCall = (call) => (call?.operands.length === 3 ? { hint: PART } : COPY(call));

const WORDS: Habits["words"] = {
  "break leave": write("exit", "write 'exit' to leave a loop"),
  continue: "D has no 'continue'; put the rest of the loop's body in an 'if'",
  pass: "a body may be empty, so leave it out",
  "elif elsif elseif": ELSE_IF,
  "function def fn fun procedure lambda": FUNCTION,
  "let const local auto val": write("var", "declare a variable with 'var': var x := 1"),
  "int real bool float double char long": "declare a variable with 'var', and without a type: var x := 1",
  "null nil undefined NULL nullptr": write("none"),
  "endif endfor endwhile endloop fi done": write("end", "every block closes with 'end'"),
  do: write("loop", "a loop's body goes between 'loop' and 'end'"),
  to: write("..", "write a range with two dots: for i in 1..10"),
  "this self":
    "a function does not know its tuple; use a variable that holds it: var p := {x := 1, get := func() => p.x}",

  "println puts echo writeln writeLn Writeln WriteLn alert( console cout System Console fmt":
    'write print x, or print "x is", x',
  "printf format( sprintf(": FORMAT,
  "input( prompt( read( readln Readln ReadLn readLine readline( raw_input( gets( getline( scanf( cin stdin": READ,
  io: "write(x) and print write; readInt, readReal and readString read",
  "length( size( count( strlen( Length( sizeof(": onCall("x", "write len($x)", { rename: "len" }),
  "int( parseInt( atoi( tonumber( Number( toInt( StrToInt( stoi(":
    "number(s) reads a number from a string, and floor(x) makes an int of a real",
  "float( double( real( parseFloat( atof(":
    "number(s) reads a number from a string, and x * 1.0 makes a real of an int",
  "string( String( tostring( toString( to_string( IntToStr(": onCall("x", "write str($x)", { rename: "str" }),
  "repr( inspect(": onCall("x", "write show($x)", { rename: "show" }),
  "strip(": onCall("s", "write trim($s)", { rename: "trim" }),
  "bool(": onCall("x", "write a comparison, such as $x /= 0"),
  "type( typeof( isinstance(": onCall("x", "test a type with 'is': $x is int"),
  "append( push( insert(": onCall("a x", "to add an element, write $a := $a + [$x]", { statement: "$a := $a + [$x]" }),
  "pop(": onCall("a", "remove($a, len($a)) takes off the last element, and gives it"),
  "range( xrange(": COUNT,
  "enumerate( pairs( ipairs(": onCall("a", "write for i in keys($a) loop, and $a[i] for each value"),
  "sorted( qsort(": onCall("a", "write $a := sort($a, compare)"),
  "reversed( reverse(": REVERSE,
  "sum(": onCall("a", "add up in a loop: for x in $a loop total := total + x end"),
  "map( filter( zip( any( all( reduce(": LOOP,
  "list( array( Array(":
    'an array is written [] or [1, 2], and grows as it is assigned to; split(s, "") makes one of a string',
  "dict( set( Map Set HashMap Dictionary hash( hashmap(": MAPS,
  "substr( substring( sub(": PART,
  "copy( clone( deepcopy( structuredClone(": copyOrPart,
  "clock( time( now( millis( nanoTime( perf_counter( gettime( GetTickCount( clock Date performance": NO_CLOCK,
  "import( include( require( load( dofile(": `${ONE_FILE}; paste in the code that you need`,
  "indexOf( pos( strstr( contains(": SEARCH,
  "strcmp(": onCall("a b", "write compare($a, $b), or $a = $b", { rename: "compare" }),
  "upper( lower( toupper( tolower( upcase(": CASE,
  "rand( randint(": "random(n) gives an int from 1 to n",
  "ceil(": onCall("x", "write -floor(-$x)"),
  "trunc(": "floor(x) rounds down, and round(x) to the nearest int",
  "tan(": onCall("x", "write sin($x) / cos($x)"),
  "atan(": onCall("x", "write atan2($x, 1)"),
  "ln(": write("log"),
  "log10( log2(": onCall("x", "write log($x) / log(base)"),
  "sqr(": onCall("x", "write $x * $x"),
  "power(": write("pow"),
  "fabs(": write("abs"),
  "div(": onCall("a b", "'/' of two ints is an int: $a / $b"),
  "odd( even(": onCall("n", "mod($n, 2) = 0 says that $n is even"),
  "inc(": onCall("x", "write $x := $x + 1", { statement: "$x := $x + 1" }),
  "dec(": onCall("x", "write $x := $x - 1", { statement: "$x := $x - 1" }),
  "swap(": onCall("a b", "swap by way of a third variable: var t := $a; $a := $b; $b := t"),
  assert: 'write if not c => fail("message")',
  "error( panic( throw raise": 'fail("message") ends the program with an error',
  "quit( halt": 'a program ends at its last line; fail("message") ends it with an error',
  "Math math": "the mathematical functions stand alone: sqrt(x), floor(x), pow(a, b), random(n), pi",
  "string String":
    'the functions of strings stand alone: len(s), slice(s, i, j), find(s, part); a variable has no type: var s := ""',
  until: "a loop tests at its end with: if done => exit",
  goto: "D has no 'goto'; 'exit' leaves a loop, and 'return' a function",
  call: "a call stands alone: f(x)",
  "switch case match": CHOICE,
  table: `${APPEND}; sort(a, compare), join(a, separator) and remove(a, k) stand alone`,
};

const NAME = String.raw`[A-Za-z_]\w*`;
const AFTER_OPERAND = String.raw`(?<=[\w)\]] +)(?<!\b(?:print|return|if|while|for|and|or|xor|not|in|var|then|else|loop|is) +)`;
const SIMPLE_OPERAND = String.raw`(?!(?:print|return|if|while|for|and|or|xor|not|in|var|then|else|loop|is|end)\b)\w+`;
const C_TYPE = "(?:int|long|float|double|char|bool|boolean|string|String|real|void|auto|unsigned)";

function pattern(parts: TemplateStringsArray, ...inserts: string[]): RegExp {
  return new RegExp(String.raw(parts, ...inserts));
}

const derails = { derails: true };

function pythonLoop(variable: string, operands: string): Suggestion {
  return adviceOnRange(variable, argumentsIn(operands)?.items ?? [], (range) => ({
    text: `for ${variable} in ${range} loop`,
  }));
}

// biome-ignore format: one habit a line
const PHRASES: Habits["phrases"] = [
  [/(?<=^|\s)--(?=[\s[-]|$)/, "'--' does not start a comment in D", "write '//' instead", { fix: "//" }],
  [/^\s*--(?=\w)/, "'--' does not start a comment in D, and is no operator", "write '//' for a comment, or x := x - 1", { fix: "//" }],
  [/^\s*\+\+(\w+)/, "D has no '++' operator", "write $1 := $1 + 1", { fix: "$1 := $1 + 1" }],
  [/^\s*"""/, "a string is not a comment", "write /* ... */, or '//'", derails],
  [/^\s*\{ *\w+ +\w[^:]*\}$/, "braces do not make a comment in D", "write /* ... */, or '//'"],
  [/\(\*/, "'(*' does not start a comment in D", "write /* ... */, or '//'", derails],
  [/^\s*(#\s*(include|import)\b|import +[{*]|from \S+ import\b|(import|include) +(\.+\/|<[\w./]+>)|(import|include|use|uses|using|package|module|load) +(?!(?:and|or|xor|is|then|loop|end|else)\b)\w|(use|using|load|source|dofile) *["']).*/, `D has nothing to import: ${ONE_FILE}`, NO_IMPORT],
  [/\b(require\s*\(?|(import|include) *)["'].*/, `D has nothing to import: ${ONE_FILE}`, NO_IMPORT],
  [/\b(os\.(clock|time)|time\.(time|now|perf_counter|monotonic|clock)|System\.(nanoTime|currentTimeMillis))\(\)/, "D has no '$1'", NO_CLOCK],
  [pattern`(?<!^\s*)(?!${AFTER_OPERAND})#([A-Za-z_][\w.]*(?:\[\w+\])*)`, "D has no '#' operator", "write len($1)", { fix: "len($1)" }],
  [/#/, "'#' does not start a comment in D", "write '//' instead", { fix: "//" }],

  [/^\s*(program \w+;|begin$)/i, "D has no 'program' or 'begin'", "a program is just its statements, and a body goes between 'then' or 'loop' and 'end'", derails],
  [/\b(then|else|loop) +begin\b/, "D has no 'begin'", "a body starts right after '$1', and closes with 'end'", { fix: "$1", ...derails }],
  [/\bend\.$/, "a program does not close with 'end.'", "it ends at its last statement"],
  [pattern`^\s*(?:(?:public|static) )*${C_TYPE} main\s*\(.*`, "a program needs no 'main'", "write its statements at the top of the file", derails],
  [pattern`^\s*(?:(?:public|static) )*${C_TYPE} (${NAME})\s*\(.*`, "a function gets its name from a variable, and has no types", "write var $1 := func(...) is ... end", derails],
  [pattern`^\s*(?:local |async )?(?:function|func|def|fn|procedure) +(${NAME})(?!.*(?:\bis\b|=>)).*`, "a function gets its name from a variable", "write var $1 := func(...) is ... end", derails],
  [pattern`^\s*(?:public )?(class|struct|record|interface|enum) ${NAME}.*`, "D has no '$1'", OBJECT, derails],
  [/\bnew (\w*Map|\w*Set|Dictionary|Hashtable)\b/, "D has no 'new'", MAPS],
  [/\bnew ([A-Z]\w*|int|double|char)\b/, "D has no 'new'", `an array is [], and ${OBJECT}`],
  [/^\s*(switch|match|case)\b(?! *:=).*(\) *\{|\{$|:$|\bof$)/, "D has no '$1'", CHOICE, derails],
  [/^\s*try\s*[:{]?$/, "D has no exceptions", "an error ends the program, so test first: number(s) gives none if s is not a number", derails],
  [/^\s*(repeat\b(?!\s*[:=(.[])|do\s*\{)/, "D has no loop that tests at its end", "write loop ... if done => exit end", derails],
  [/^\s*(global|nonlocal) \w.*/, "D has no '$1'", "remove this line; a function can assign to any variable that is declared above it"],
  [/^\s*del(?:ete)? (\w+)\[(.*)\]/, "D deletes with a function", "write remove($1, $2)", { fix: "remove($1, $2)" }],

  [pattern`\bfor (${NAME}) in x?range(\(.*):$`, "D has no 'range', and a body does not start with ':'", pythonLoop, derails],
  [pattern`\bfor (${NAME}), *(${NAME}) in\b.*`, "a 'for' has one variable", "for an array a, write for $1 in keys(a) loop, and then var $2 := a[$1]"],
  [pattern`\bfor *\((?:const |let |var |${C_TYPE} )?(${NAME})(?: of | in | *: )(.*)\).*`, "a 'for' has no parentheses or braces", "write for $1 in $2 loop ... end", derails],
  [pattern`\b(?:for ?each +(?!in\b)(${NAME}) in|for (${NAME}) of) .*`, "a 'for' is written with 'in' alone", "write for $1$2 in a loop ... end"],
  [pattern`\bfor (${NAME}) from .*`, "a 'for' names its variable with 'in'", "write for $1 in 1..n loop"],
  [/(?<=\bfor \w+ in [\w()]+)(\.\.[<=]|:)(?= *\w)/, "a range is written with two dots", "write 1..n, which includes both ends"],
  [/\bexit when\b/, "'exit' takes no condition", "write if c => exit"],
  [/\bfor *\(.*;.*/, "D's 'for' goes over a range or an array", COUNT, derails],
  [pattern`\bfor ${NAME} *:?= *.*(\bdownto\b|\bstep\b|,.*,).*`, "a range has no step, and never counts down", STEPPED],
  [pattern`\bfor (${NAME}) *:?= *(.+?)(?: to |, *|\.\.)(.+?)(?: do\b| loop\b|$)`, "a 'for' names its variable with 'in'", "write for $1 in $2..$3 loop", { fix: "for $1 in $2..$3 loop" }],
  [/(?<=\bfor\b(?:(?!\bloop\b).)*[\w)\]] +)(?<!\bin +)(step|by|downto) +(?!in\b)\S+|(?<=\bin +)reverse(?= +(?!loop\b)\w)/, "a range has no step, and never counts down", STEPPED],
  [/\[[^[\]]*\w[^[\]]* for \w+(, *\w+)? in .*/, "D has no comprehensions", "start with var b := [], and in a loop write b := b + [x]"],

  [/(?<=^\s*(?:if|elif|else if)\b.*):$/, "a body does not start with ':'", "write if c then ... end; indentation does not close it", { fix: " then", ...derails }],
  [/(?<=^\s*(?:while|for)\b.*):$/, "a body does not start with ':'", "a loop's body goes between 'loop' and 'end'; indentation does not close it", { fix: " loop", ...derails }],
  [/(?<=^\s*else):$/, "a body does not start with ':'", "write 'else' alone", { fix: "" }],
  [/(?<=^\s*if\b(?!.*(?:\bthen\b|=>)).*[\w)] *)\{/, "a body does not go in braces", "write if c then ... else ... end", derails],
  [/(?<=^\s*(?:while|for)\b(?!.*\bloop\b).*[\w)\]] *)(?<!\bin *)\{/, "a body does not go in braces", "a body goes between 'loop' and 'end'", derails],
  [/(?<=\bfunc *(?:\([\w ,]*\))? *)\{/, "a body does not go in braces", "write func(x) is ... end, or func(x) => x + 1", derails],
  [/(?<=:= *)(?:fn|fun|def|lambda|proc) *\(([\w ,]*)\) *(?:=>|is +(?:return|var|print|if)\b|is$)/, "a function starts with 'func'", "write func($1) => ..., or func($1) is ... end", derails],
  [/^\s*var (\w+)\(([\w ,]*)\) *:?=/, "a function is a value, which starts with 'func'", "write var $1 := func($2) => ...", { fix: "var $1 := func($2) =>" }],
  [/(?<=\bfunc *\([\w ,]*\)) *:.*/, "a function has no result type, and its body does not start with ':'", "write func(x) is ... end, or func(x) => x + 1", derails],
  [/\bfunction *\(([\w ,]*)\)(?! *(?:is\b|=>))/, "a function starts with 'func'", "write func($1) is ... end", derails],
  [/(?<=(?:[=(,[]|\breturn) *)\(([\w ,]*)\) *=> *\{/, "a function starts with 'func'", "write func($1) is ... end", derails],
  [/(?<=(?::=|[(,[]|\breturn|\b(?:let|const|var) \w+ *=) *)(?:\(([\w ,]*)\)|\b(?!func\b)(\w+)) *(?:=>|(?<!\w)->)/, "a function starts with 'func'", "write func($1$2) => ...", { fix: "func($1$2) =>" }],
  [/\blambda\b *([\w ,]*):/, "a function starts with 'func'", "write func($1) => ...", { fix: "func($1) =>" }],
  [/(?<=\bfunc *\([\w ,]*)\w+ *(?::(?!=)|:?=)[^,)]*/, "a parameter is a name alone", "it has no type and no default value: func(a, b)"],

  [pattern`(?<=\bfunc *\((?:[\w ,]*,)? *)${C_TYPE} +(${NAME})`, "a parameter is a name alone", "it has no type: func($1)", { fix: "$1" }],

  [/^\s*var (\w+), *(\w+) *:?= *[^,([{]+, *(?!\w+ *(:=|,|$)(?<!\d)).*/, "each variable has its own ':='", "write var $1 := ..., $2 := ..."],
  [/(?<=^\s*var \w+ *:= *-?\d+),(?=\d)/, "a real has a dot, not a comma", "write it as 1.5", { fix: "." }],
  [/(?<=^\s*(?:var )?\w+ *)(<-|:(?= *[\d"'[]))/, "'$1' does not assign", "write ':='", { fix: ":=" }],
  [/^\s*var (\w+)\[\w*\]/, "an array has no fixed size", "write var $1 := []; it grows as it is assigned to"],
  [/(?<=\bvar )(\w+(-[A-Za-z]\w*)+|\d\w*)/, "'$1' cannot be a name", "a name has letters, digits and '_', and does not start with a digit"],
  [/: +=|:==/, "this is not ':='", "write ':='", { fix: ":=" }],
  [/(?<=^\s*(?:var )?\w+ *:= *\w+ *):=/, "an assignment has no value to pass on", "assign to each variable in a statement of its own"],
  [/(?<=\w\((?:[^(){}]*, *)?)(?<!\bfunc\b.*)\w+ *:=/, "an argument has no name", "give the values alone, in the order of the parameters"],
  [/(\w+)\[\] *:?=/, "an assignment needs a key", "to add an element, write $1 := $1 + [x]"],
  [pattern`^\s*(?:let|const|local|val|auto) (${NAME})$`, "a variable is declared with 'var'", "write var $1", { fix: "var $1" }],
  [pattern`^\s*(?:let|const|local|val|auto) (${NAME}) *:?=`, "a variable is declared with 'var'", "write var $1 := ...", { fix: "var $1 :=" }],
  [pattern`^\s*${C_TYPE}(?:\[\])? (${NAME})(?:\[\w*\])+`, "an array is declared with 'var', and has no fixed size", "write var $1 := []; it grows as it is assigned to"],
  [pattern`^\s*${C_TYPE} (${NAME}) *:?=`, "a variable is declared with 'var', and has no type", "write var $1 := ...", { fix: "var $1 :=" }],
  [pattern`^\s*var (${NAME})(?:, *\w+)* *:(?!=) *array\b.*`, "a variable has no type, and an array no fixed size", "write var $1 := []; it grows as it is assigned to"],
  [pattern`^\s*var (${NAME}(?:, *\w+)*) *:(?!=) *\w+`, "a variable has no type", "write var $1 alone, or give a value with ':='", { fix: "var $1" }],
  [/^\s*[\w.[\]+ -]+, *[\w.[\]+ -]+:?=.*,.*(?<!^\s*(?:var|print|return|if|for|while)\b.*)/, "D assigns to one variable at a time", "to swap two, use a third: var t := a; a := b; b := t"],
  [/(?<=\breturn [^,([{]+)(?<!\bend *),/, "a function gives one value", "return a tuple, {a, b}, and read its elements as t.1 and t.2"],

  [/(?<=\{ *)["'][^"']*["'] *:/, "D has no literal for a dictionary", MAPS, derails],
  [/(?<=(?:\{|^\s+) *)([A-Za-z_]\w*) *:(?!=)(?= *\S)/, "an element of a tuple is named with ':='", "write {$1 := ...}", { fix: "$1 :=" }],
  [/(?<=[\w)\]])\[:\]/, "D has no slices in brackets", "a + [] is a copy of an array"],
  [/(?<=[[,] *)\.\.\.(?=[A-Za-z_])/, "D has no '...' operator", "a + b joins two arrays, and a + [] is a copy of one"],
  [/(?<=[\w)\]])\[[^[\]]*(?::(?!=)|\.\.)[^[\]]*\]/, "D has no slices in brackets", PART],
  [/(?<=[\w)\]])\[([^[\](){},]+), *([^[\](){},]+)\]/, "brackets take one key", "write a[$1][$2]", { fix: "[$1][$2]" }],
  [/(?<=\w):(\w+)\(/, "D has no methods that are called with ':'", "functions stand alone, as in len(s) and slice(s, i, j)"],
  [/(?<=[\w)\]"'] +)(?<!\bfor *\(?(?:\w+,? +)+)(not )?in\b/, "'in' belongs to 'for', and is no operator", `${SEARCH}; m.has(k) searches a dictionary()`],
  [/(?<=["'] *)\.\.|\.\.(?= *["'])/, "'..' makes a range, and only in a 'for'", "join strings with '+'; str(n) makes a string of a number", { fix: "+" }],
  [pattern`(?<![*/.] *|\w)(${SIMPLE_OPERAND}) +mod +(${SIMPLE_OPERAND})(?![\w.([])`, "'mod' is a function", (a, b) => adviceOnRemainder(a, b)],
  [pattern`${AFTER_OPERAND}mod(?= +[\w(])`, "'mod' is a function", "write mod(a, b), or a - a / b * b"],
  [pattern`${AFTER_OPERAND}div(?= +[\w(])`, "D has no 'div'", "'/' of two ints is an int, rounded down", { fix: "/" }],
  [/(?<=^\s*[\w.]*\w)->(?=[A-Za-z_])|(?<=:=.*\w)->(?=[A-Za-z_])/, "D has no '->' operator", "a tuple's elements are read with a dot: t.name", { fix: "." }],
  [/\bexit *\(\w*\)/, "'exit' only leaves a loop, and takes no value", 'a program ends at its last line; fail("message") ends it with an error'],
  [/=</, "D has no '=<' operator", "write '<='", { fix: "<=" }],
  [/(?<=^\s*(?:if|while) +[\w.[\]]+ *)=>(?= *[\w.[\]]+ +(?:then|loop|and|or)\b)(?! *exit)/, "'=>' does not compare", "write '>='", { fix: ">=" }],
  [pattern`${AFTER_OPERAND}not *=`, "D has no 'not ='", "write '/='", { fix: "/=" }],
  [pattern`\((?:int|real|float|double)\) *(?!(?:and|or|xor|is|then|loop|end|else)\b)\w|${AFTER_OPERAND}as +(?:int|real|float|string)\b`, "D has no casts", "floor(x) gives an int, x * 1.0 a real, and str(x) a string"],
  [/\b(\d+(?:\.\d+)?)(?:f|L|LL|ll)\b/, "a number has no suffix", "write $1", { fix: "$1" }],
  [/(?<=["'] *)(&(?!&)|\.(?= ))|(?<![&.])[&.](?= *["'])/, "this does not join strings", "write '+'", { fix: "+" }],
  [/\$(\w+)/, "a name does not start with '$'", "write $1", { fix: "$1" }],
  [/\\$/, "a line needs no '\\' to go on", "remove it; a line break is only white space", { fix: "" }],
  [/\?.*:/, "D has no '? :' operator", "write if c then x := a else x := b end"],
  [/(?<=(?::=|\breturn\b|\bprint\b).*[\w)\]"'] +)if\b(?!.*(?:\bthen\b|=>)).*\belse\b|(?<=:= *)if\b/, "'if' is a statement, and has no value", "write if c then x := a else x := b end"],
  [/\bf["'].*|`.*\$\{.*/, "D's strings hold no expressions", 'write print "n:", n, or "n: " + str(n)'],
  [/(?<=["'] *)%/, "D has no '%' for formatting", FORMAT],
  [/\bprint *\(.*\b(end|sep) *=.*/, "'print' has no options", "write(x) writes without a line break", derails],
  [/\b(std::)?cout *<<.*/, "D has no 'cout'", "write print a, b"],
  [/\b(std::)?cin *>>.*|\bscanf *\(.*/, "D reads with functions", READ],
  [/\b0[xX][\da-fA-F]+|\b0b[01]+|\b\d+(_\d+)+/, "D's integers are plain decimal digits", "write the number out, as in 1000000"],
  [/\btypeof +\w+|\binstanceof\b/, "D tests a type with 'is'", "write x is int"],
];

export const HABITS: Habits = { words: WORDS, phrases: PHRASES };

/**
 * The methods and properties of other languages' arrays, strings and numbers, which fail only when they run.
 * $ stands for what is before the dot.
 */
const MEMBERS: Readonly<Record<string, string>> = {
  "length len size count Length Count": "write len($)",
  "push append add push_back insert extend concat unshift": "to add an element, write $ := $ + [x]",
  "pop pop_back": "remove($, len($)) takes off the last element, and gives it",
  "shift remove splice delete": "remove($, k) deletes a key, and moves no other",
  "sort sorted": "write $ := sort($, compare)",
  reverse: REVERSE,
  keys: "write keys($)",
  "copy clone": "$ + [] is a copy of an array",
  "put set": INTEGER_KEYS,
  "map filter forEach reduce items values some every fill": "write a loop: for x in $ loop ... end",
  "indexOf index find includes contains has startsWith startswith endsWith endswith": SEARCH,
  "slice substring substr sub": PART,
  "charAt at get": "$[i] gives an array's element, and slice($, i, i) a string's character",
  "charCodeAt codePointAt byte": "write ord(slice($, i, i))",
  split: "write split($, separator)",
  join: "write join(a, separator)",
  "replace replaceAll": "write join(split($, old), new)",
  "upper lower toUpperCase toLowerCase": CASE,
  "strip trim": "write trim($)",
  "isdigit isalpha": 'compare code points: ord($) >= ord("0") and ord($) <= ord("9")',
  "randint random choice": "random(n) gives an int from 1 to n",
  toString: "write str($)",
  toFixed: "write fixed($, n)",
  format: FORMAT,
  "equals compareTo localeCompare": "write $ = other, or compare($, other)",
  "isEmpty empty": "write len($) = 0",
};

const HINTS_BY_MEMBER = new Map(
  Object.entries(MEMBERS).flatMap(([names, hint]) => names.split(" ").map((name) => [name, hint] as const)),
);

export function hintForMember(name: string, owner: string): string | undefined {
  return HINTS_BY_MEMBER.get(name)?.split("$").join(owner);
}
