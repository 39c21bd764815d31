// Makes a program smaller while it keeps a fault. It knows no language, only indentation and brackets, so most of what
// it tries does not compile; but those attempts are refused in a millisecond.

/** Each way to make the text smaller at one place, the boldest first. */
type Edits = (lines: readonly string[], index: number) => string[][];

function indentOf(line: string | undefined): number {
  return line?.search(/\S/) ?? -1;
}

/** The lines at the first one's own depth in its statement: a header, any `else`, and the line that closes it. */
function skeletonOf(lines: readonly string[], first: number): number[] {
  const skeleton = [first];
  for (let index = first; indentOf(lines[index + 1]) > indentOf(lines[first]); skeleton.push(index)) {
    do index++;
    while (indentOf(lines[index]) > indentOf(lines[first]));
  }
  return skeleton;
}

function withoutStatements(count: number): Edits {
  return (lines, index) => {
    let end = index;
    for (let left = count; left > 0 && indentOf(lines[end]) === indentOf(lines[index]); left--) {
      end = (skeletonOf(lines, end).at(-1) ?? end) + 1;
    }
    return [lines.toSpliced(index, end - index)];
  };
}

const unwrapped: Edits = (lines, index) => {
  const skeleton = skeletonOf(lines, index);
  const bodies = skeleton.slice(1).map((end, part) => lines.slice((skeleton[part] ?? 0) + 1, end));
  const others =
    skeleton.length === 1 ? [lines.toSpliced(index, 1, lines[index]?.replace(/^ *if .*? => /, "") ?? "")] : [];
  return [...bodies.map((body) => lines.toSpliced(index, (skeleton.at(-1) ?? 0) - index + 1, ...body)), ...others];
};

/** Every bracketed group of a line with the name before it, such as `f(a, b + 1)`, and the terms directly inside. */
function groupsIn(line: string): { start: number; end: number; terms: string[] }[] {
  const groups = [];
  const open: { start: number; cuts: number[] }[] = [];
  for (const { 0: token, index } of line.matchAll(/[\w.?]*(->)?[([{]|[)\]}]|,? /g)) {
    if (/[([{]$/.test(token)) open.push({ start: index, cuts: [index + token.length] });
    else if (token.endsWith(" ")) open.at(-1)?.cuts.push(index, index + token.length);
    else {
      const { start, cuts } = open.pop() ?? { start: index, cuts: [] };
      const terms = cuts.flatMap((from, cut) => (cut % 2 === 0 ? line.slice(from, cuts[cut + 1] ?? index) : []));
      groups.push({ start, end: index + 1, terms: terms.filter((term) => /\w/.test(term)) });
    }
  }
  return groups.sort((a, b) => a.start - b.start);
}

const simplified: Edits = (lines, index) => {
  const line = lines[index] ?? "";
  return groupsIn(line).flatMap(({ start, end, terms }) =>
    ["1", "true", ...terms].map((term) => lines.with(index, line.slice(0, start) + term + line.slice(end))),
  );
};

const STAGES = [withoutStatements(8), withoutStatements(3), withoutStatements(1), unwrapped, simplified];

/** `tidy` indents a text afresh. Gives the smallest text found by the deadline. */
export async function reduce(
  source: string,
  keepsFault: (source: string) => Promise<boolean>,
  tidy: (source: string) => string,
  deadline = Number.POSITIVE_INFINITY,
): Promise<string> {
  let best = source;
  const tried = new Set<string>();
  const improveAt = async (edits: Edits, index: number): Promise<boolean> => {
    for (const edited of edits(best.split("\n"), index)) {
      const candidate = tidy(edited.join("\n"));
      if (candidate.length >= best.length || tried.has(candidate) || Date.now() > deadline) continue;
      tried.add(candidate);
      if (!(await keepsFault(candidate))) continue;
      best = candidate;
      return true;
    }
    return false;
  };
  for (let before = ""; before !== best; ) {
    before = best;
    for (const edits of STAGES) {
      // Backwards, so that a variable's uses go before its declaration is tried.
      for (let index = best.split("\n").length - 1; index >= 0; index--) while (await improveAt(edits, index));
    }
  }
  return best;
}
