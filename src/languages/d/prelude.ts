// The predeclared functions that are written in D, once for both engines. Besides the other predeclared names, they
// may call HELPERS and the primitives of ir/runtime-primitives.ts. builtin-messages.ts words whatever fails in one.

import { Cursor } from "../../source/cursor.js";
import { Reporter } from "../../source/diagnostics.js";
import { tokenize } from "../../source/lexer.js";
import { Source } from "../../source/source.js";
import type { FunctionLiteral } from "./ast.js";
import { LEXICON } from "./lexicon.js";
import { parse } from "./parser.js";

export class PreludeFunction {
  private parsed: FunctionLiteral | undefined;

  /** With `isPerCall`, each call gets a copy of its own. */
  constructor(
    private readonly text: string,
    readonly isPerCall = false,
  ) {}

  /** It is parsed when a program first uses it. */
  literal(): FunctionLiteral {
    this.parsed ??= this.parse();
    return this.parsed;
  }

  private parse(): FunctionLiteral {
    const reporter = new Reporter();
    const tokens = tokenize(new Source("prelude", `return ${this.text}`), LEXICON, reporter);
    const [statement] = parse(new Cursor(tokens, reporter)).body;
    if (reporter.errorCount > 0 || statement?.kind !== "return" || statement.value?.kind !== "function")
      throw new Error(`the prelude has a syntax error: ${reporter.entries()[0]?.message}`);
    return statement.value;
  }
}

export const round = new PreludeFunction(`func(x) is
  var whole := floor(x)
  if x = whole => return whole
  // Only a real below 2^52 has a fraction, so the half is exact. Adding a half to x instead would round.
  var half := whole + 0.5
  if x > half or (x = half and x > 0) => return whole + 1
  return whole
end`);

export const pow = new PreludeFunction(`func(a, b) is
  if not (a is int and b is int and b >= 0) => return power(a, b)
  var result := 1, square := a, bits := b
  loop
    if mod(bits, 2) = 1 => result := result * square
    bits := bits / 2
    // One more square could overflow where the result does not.
    if bits = 0 => return result
    square := square * square
  end
end`);

export const unboundedRandom = new PreludeFunction(`func(n) is
  if not n is int => refuse(n, 0)
  if n <= 9223372036854775807 => return random(n)
  // Draws digits in base 2^32, the first no higher than that of n, until they make a number that is not too large.
  var base := 4294967296, scale := 1
  while n / scale >= base loop scale := scale * base end
  loop
    var drawn := random(n / scale + 1) - 1, rest := scale
    while rest > 1 loop
      drawn := drawn * base + random(base) - 1
      rest := rest / base
    end
    if drawn < n => return drawn + 1
  end
end`);

export const fixed = new PreludeFunction(`func(x, n) is
  if not (x is int or x is real) => refuse(x, 0)
  if not n is int => refuse(n, 1)
  if n < 0 or n > 20 => fail(n)
  if x is real => return fixedText(x, n)
  if n = 0 => return str(x)
  return str(x) + slice(".00000000000000000000", 1, n + 1)
end`);

export const split = new PreludeFunction(`func(s, separator) is
  var last := endOffset(s), step := endOffset(separator), pieces := []
  if step = 0 then
    for i in 1..len(s) loop pieces[i] := slice(s, i, i) end
    return pieces
  end
  var from := 0, count := 0
  while from <= last loop
    var until := nextOffset(s, separator, from)
    count := count + 1
    pieces[count] := between(s, from, until)
    from := until + step
  end
  return pieces
end`);

export const trim = new PreludeFunction(String.raw`func(s) is
  if not s is string => refuse(s, 0)
  var isBlank := func(c) => c = " " or c = "\t" or c = "\n" or c = "\r"
  var first := 1, last := len(s)
  while first <= last and isBlank(slice(s, first, first)) loop first := first + 1 end
  while first < last and isBlank(slice(s, last, last)) loop last := last - 1 end
  return slice(s, first, last)
end`);

export const join = new PreludeFunction(`func(a, separator) is
  if not a is [] => refuse(a, 0)
  if not separator is string => refuse(separator, 1)
  var texts := [], count := 0
  for value in a loop
    count := count + 1
    texts[count] := str(value)
  end
  return joinTexts(texts, separator)
end`);

// A natural merge sort: it finds the runs that are in order already, and merges neighbours until one run is left.
// A value only ever passes one that it is strictly before, which makes the sort stable.
// `values` and `spare` are empty arrays to work in. The first becomes the result.
const mergeSort = new PreludeFunction(`func(a, values, spare, isBefore) is
  // Gives the end of the run that starts at first, and reverses the run if it falls.
  var endOfRun := func(values, first, count, isBefore) is
    if first = count => return first
    var last := first + 1
    var falls := isBefore(values[last], values[first])
    while last < count and isBefore(values[last + 1], values[last]) = falls loop last := last + 1 end
    if falls then
      for step in 0..(last - first - 1) / 2 loop
        var value := values[first + step]
        values[first + step] := values[last - step]
        values[last - step] := value
      end
    end
    return last
  end

  // Merges the runs from first to middle and from there to last. The left one moves aside to make room.
  var merge := func(values, spare, first, middle, last, isBefore) is
    var size := middle - first + 1
    for i in 1..size loop spare[i] := values[first + i - 1] end
    var left := 1, right := middle + 1, next := first
    // No branch depends on which run goes next, as the processor could not predict that.
    while left <= size and right <= last loop
      var chosen := spare[left], later := values[right], fromRight := 0
      if isBefore(later, chosen) then
        chosen := later
        fromRight := 1
      end
      values[next] := chosen
      right := right + fromRight
      left := left + 1 - fromRight
      next := next + 1
    end
    for i in left..size loop values[next + i - left] := spare[i] end
  end

  var count := 0
  for value in a loop
    count := count + 1
    values[count] := value
  end
  // The runs that wait to be merged are on a stack. They merge as the digits of a binary counter carry: the second
  // with the first, the fourth with the third and then with those two. So values meet again while still in the cache.
  var starts := [], waiting := 0, runs := 0, done := 0
  while done < count loop
    waiting := waiting + 1
    starts[waiting] := done + 1
    done := endOfRun(values, done + 1, count, isBefore)
    runs := runs + 1
    var counter := runs
    while waiting > 1 and (mod(counter, 2) = 0 or done = count) loop
      merge(values, spare, starts[waiting - 1], starts[waiting] - 1, done, isBefore)
      waiting := waiting - 1
      counter := counter / 2
    end
  end
  return values
end`);

// This part is copied for each call. So the arrays of two calls keep their types apart, and an order that misbehaves
// is blamed on the right call even if it has made calls of its own since.
export const sort = new PreludeFunction(
  `func(a, order) is
    if not a is [] => refuse(a, 0)
    if not order is func => refuse(order, 1)
    return mergeSort(a, [], [], func(x, y) => order(x, y) < 0)
  end`,
  true,
);

/** The functions that only the prelude sees. They cannot fail. */
export const HELPERS: ReadonlyMap<string, PreludeFunction> = new Map([["mergeSort", mergeSort]]);
