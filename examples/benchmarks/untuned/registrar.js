// A university registrar's year-end run. It reads exam results from lines of
// CSV, rejects the bad ones, applies the resit and prerequisite rules, and
// reports on departments, courses and students. The size is the number of students.
const size = Number(process.argv[2] ?? 21000);

// === A little library for lists ===

const sumBy = (xs, f) => xs.reduce((total, x) => total + f(x), 0);
function groupBy(xs, keyOf) {
  const groups = new Map();
  for (const x of xs) {
    const key = keyOf(x);
    const group = groups.get(key);
    if (group) group.items.push(x);
    else groups.set(key, { key, items: [x] });
  }
  return [...groups.values()];
}

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const ascending = (f) => (a, b) => compare(f(a), f(b));
const descending = (f) => (a, b) => compare(f(b), f(a));
const thenBy = (first, second) => (a, b) => first(a, b) || second(a, b);

const padLeft = (value, width, fill = " ") => String(value).padStart(width, fill);

// === The data ===

let seed = 1451;
function draw(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}
const oneOf = (xs) => xs[draw(xs.length)];

const DEPARTMENTS = ["BIO", "CHEM", "CS", "HIST", "MATH", "PHYS"];
const GIVEN = "Amara Ben Chloe Dmitri Elif Farid Grace Hugo Ines Jun Kofi Lena".split(" ");
const FAMILY = "Adams Bauer Costa Dubois Eze Fischer Garcia Haddad Ito Jensen Khan Lopez Novak".split(" ");
const PASS = 40;

const catalogue = new Map();
for (const department of DEPARTMENTS) {
  for (let level = 1; level <= 3; level++) {
    for (let n = 1; n <= 5; n++) {
      const code = `${department}${level * 100 + n}`;
      const needs = level > 1 ? `${department}${(level - 1) * 100 + n}` : null;
      catalogue.set(code, { code, department, needs, credits: 10 + 5 * draw(3), difficulty: draw(15) + 2 * level });
    }
  }
}

const students = new Map(),
  csv = [];
for (let serial = 1; serial <= size; serial++) {
  const id = `S${padLeft(serial, 6, "0")}`;
  const major = oneOf(DEPARTMENTS),
    ability = 40 + draw(40);
  students.set(id, { id, name: `${oneOf(FAMILY)}, ${oneOf(GIVEN)}`, major });
  const years = 1 + draw(3);
  for (let level = 1; level <= years; level++) {
    for (let n = 1; n <= 5; n++) {
      const department = draw(6) === 0 ? oneOf(DEPARTMENTS) : major;
      const course = catalogue.get(`${department}${level * 100 + n}`);
      for (const month of [6, 8]) {
        const mark = Math.min(100, ability - course.difficulty + draw(41) - 10);
        const date = `${2020 + level}-${padLeft(month, 2, "0")}-${padLeft(1 + draw(28), 2, "0")}`;
        const fields = [id, course.code, date, String(mark)];
        if (draw(100) === 0) fields[draw(4)] = oneOf(["", "n/a", "1,5"]);
        csv.push(fields.join(","));
        if (mark >= PASS) break;
      }
    }
  }
}

// === Reading and checking ===

// Gives a result, or a string that says what is wrong with the line.
function readResult(line) {
  const fields = line.split(",");
  if (fields.length !== 4) return "field count";
  const student = students.get(fields[0]),
    course = catalogue.get(fields[1]);
  if (!student) return "unknown student";
  if (!course) return "unknown course";
  const date = fields[2].split("-").map(Number);
  if (date.length !== 3) return "bad date";
  const mark = Number.parseInt(fields[3], 10);
  if (Number.isNaN(mark) || mark < 0 || mark > 100) return "bad mark";
  return { student, course, day: date[0] * 372 + date[1] * 31 + date[2], mark };
}

const parsed = csv.map(readResult);
const results = parsed.filter((r) => typeof r !== "string");
const problems = groupBy(
  parsed.filter((r) => typeof r === "string"),
  (r) => r,
);
console.log(`${csv.length} lines, ${results.length} good`);
for (const problem of problems.sort(ascending((g) => g.key))) {
  console.log(`  ${problem.key.padEnd(16)}${padLeft(problem.items.length, 6)}`);
}

// === Transcripts ===

function classify(average) {
  for (const [lowest, name] of [
    [70, "first"],
    [60, "upper"],
    [50, "lower"],
    [PASS, "third"],
  ]) {
    if (average >= lowest) return name;
  }
  return "fail";
}

// The last sitting counts, but a resit earns no more than a pass.
function transcript(group) {
  const marks = new Map();
  let irregular = 0;
  for (const r of group.items.toSorted(ascending((r) => r.day))) {
    const mark = marks.has(r.course.code) ? Math.min(r.mark, PASS) : r.mark;
    if (r.course.needs !== null) {
      const earlier = marks.get(r.course.needs);
      if (!earlier || earlier.mark < PASS) irregular++;
    }
    marks.set(r.course.code, { credits: r.course.credits, mark });
  }
  const counted = [...marks.values()];
  const average = sumBy(counted, (m) => m.mark * m.credits) / sumBy(counted, (m) => m.credits);
  return {
    ...students.get(group.key),
    average,
    earned: sumBy(
      counted.filter((m) => m.mark >= PASS),
      (m) => m.credits,
    ),
    irregular,
    class: classify(average),
  };
}

const transcripts = groupBy(results, (r) => r.student.id).map(transcript);

// === Reports ===

console.log("major students first  fail  mean irregular");
for (const { key, items: ts } of groupBy(transcripts, (t) => t.major).sort(ascending((g) => g.key))) {
  const inClass = (name) => ts.filter((t) => t.class === name).length;
  console.log(
    key.padEnd(5),
    padLeft(ts.length, 8),
    padLeft(inClass("first"), 5),
    padLeft(inClass("fail"), 5),
    padLeft(Math.round((100 * sumBy(ts, (t) => t.average)) / ts.length), 5),
    padLeft(
      sumBy(ts, (t) => t.irregular),
      9,
    ),
  );
}

const statistics = groupBy(results, (r) => r.course.code).map((group) => {
  const marks = group.items.map((r) => r.mark).sort((a, b) => a - b);
  const n = marks.length;
  const mean = sumBy(marks, (m) => m) / n;
  return {
    code: group.key,
    median: marks[Math.floor(n / 2)],
    spread: Math.sqrt(sumBy(marks, (m) => (m - mean) * (m - mean)) / n),
    failing: Math.floor((1000 * marks.filter((m) => m < PASS).length) / n),
  };
});
for (const s of statistics
  .sort(
    thenBy(
      descending((c) => c.failing),
      ascending((c) => c.code),
    ),
  )
  .slice(0, 3)) {
  console.log(
    `hard: ${s.code} fails ${s.failing} per thousand, median ${s.median} spread ${Math.round(100 * s.spread)}`,
  );
}

const byMerit = thenBy(
  descending((t) => t.average),
  ascending((t) => t.name),
);
for (const t of transcripts
  .filter((t) => t.earned >= 120)
  .sort(byMerit)
  .slice(0, 3)) {
  console.log(`prize: ${t.id} ${t.name.padEnd(16)} ${t.major} ${Math.round(100 * t.average)} with ${t.earned} credits`);
}
