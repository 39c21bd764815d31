import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { filesIn, readText } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { LANGUAGE_NAMES, LANGUAGES, languageOfFile } from "../../src/languages/index.js";
import { format, formatBytes } from "../../src/service/index.js";
import { CompileError } from "../../src/source/diagnostics.js";
import { corpusOf, EXAMPLES, passes, scanned, textOf } from "../support/corpus.js";

function treeOf(text, language) {
  const withoutPlaces = (_, value) => (value?.source ? undefined : typeof value === "bigint" ? `${value}n` : value);
  return JSON.stringify(new Front(text, { language }).tree(), withoutPlaces);
}

function commentsOf(text, language) {
  return scanned(text, language).comments.map((span) => textOf(span).trimEnd());
}

/** Rewrites the white space before each token and comment. */
function withGaps(text, language, rewrite) {
  const { tokens, comments } = scanned(text, language);
  const spans = [...tokens.slice(0, -1).map(({ span }) => span), ...comments].sort((a, b) => a.start - b.start);
  const gapBefore = (index) => spans[0].source.text.slice(spans[index - 1].end, spans[index].start);
  return spans.map((span, index) => (index > 0 ? rewrite(gapBefore(index), index) : "") + textOf(span)).join("");
}

test.each(filesIn("wasm-tests/formatted"))("the style of %s is restored, whatever the spacing", (fileName) => {
  const text = readText(fileName);
  const language = languageOfFile(fileName);
  const flush = withGaps(text, language, (gap) => gap.replace(/ +/g, gap.includes("\n") ? "" : " "));
  const loose = withGaps(text, language, (gap) => ` \t${gap.replaceAll("\n", " \n\u00a0")} `);
  for (const written of [text, flush, loose]) expect(format(written, { language })).toBe(text);
});

describe.each(LANGUAGE_NAMES)("%s", (language) => {
  const corpus = corpusOf(language, "tree").map(({ source }) => source);

  function expectOnlyLayoutChanged(text) {
    const formatted = format(text, { language });
    expect(format(formatted, { language })).toBe(formatted);
    expect(treeOf(formatted, language)).toBe(treeOf(text, language));
    expect(commentsOf(formatted, language)).toEqual(commentsOf(text, language));
    const bare = (written) => written.replace(/[ \t]/g, "").trimEnd();
    expect(bare(formatted)).toBe(bare(text));
  }

  test("formatting is idempotent, and keeps the tree, the comments and the line breaks", () => {
    const { lineComments, blockComment } = LANGUAGES[language].lexicon;
    const comments = [
      ...lineComments.map((opener) => ` ${opener} note \n`),
      ...(blockComment ? [" note ", " a\n  b "].map((note) => ` ${blockComment.join(note)} `) : []),
    ];
    // Most gaps stay as they are, or few of the programs would still parse.
    const change = fc.option(fc.constantFrom("", " ", "\t", "\n", "\r\n\r\n", ...comments), { freq: 2 });
    const changes = fc.dictionary(fc.nat(200).map(String), change, { maxKeys: 40, size: "max" });
    let parsed = 0;
    const property = fc.property(fc.constantFrom(...corpus), changes, (source, gaps) => {
      const text = withGaps(source, language, (gap, index) => (gap.includes("\n") ? gap : (gaps[index] ?? gap)));
      if (passes(text, { language }, "tree")) {
        parsed++;
        expectOnlyLayoutChanged(text);
      } else {
        expect(() => format(text, { language })).toThrow(CompileError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
    expect(parsed).toBeGreaterThan(5);
  });
});

test("the examples are formatted, as `dwasm fmt examples` leaves them", () => {
  expect(EXAMPLES.filter((fileName) => format(readText(fileName), { fileName }) !== readText(fileName))).toEqual([]);
});

test.each([
  ["", ""],
  [" \n\n", ""],
  ["print  1", "print 1\n"],
  ["\n\nprint 1 \n\n\nprint 2\n\n\n", "\n\nprint 1\n\n\nprint 2\n"],
  ["loop\r\nexit // c \r\nend", "loop\r\n    exit // c\r\nend\r\n"],
  ["print  1\rprint  2\r\nprint  3\n", "print 1\rprint 2\r\nprint 3\n"],
  ["\ufeff print  '😀\r\n'+'я'", "\ufeffprint '😀\r\n' + 'я'\r\n"],
  ["print undeclared+1", "print undeclared + 1\n"],
])("%j becomes %j", (text, formatted) => expect(format(text, {})).toBe(formatted));

describe("a file keeps its encoding", () => {
  const [text, formatted] = ["print  'я😀'+x // é\r\n", "print 'я😀' + x // é\r\n"];
  const encodings = {
    "UTF-8": (written) => Buffer.from(written),
    "UTF-16LE": (written) => Buffer.from(written, "utf16le"),
    "UTF-16BE": (written) => Buffer.from(written, "utf16le").swap16(),
    "a comment in Windows-1251": (written) =>
      Buffer.concat([Buffer.from(`${written}// `), Buffer.of(0xef, 0xf0, 13, 10)]),
  };
  test.each(Object.entries(encodings))("%s, with and without a mark", (_, encode) => {
    for (const mark of ["", "\ufeff"])
      expect([...formatBytes(encode(mark + text), {})]).toEqual([...encode(mark + formatted)]);
  });

  test("or is refused", () => {
    const loneSurrogate = Buffer.from("\ufeff// \ud800\nprint  1", "utf16le");
    for (const bytes of [Buffer.of(0, 1, 2), loneSurrogate])
      expect(() => formatBytes(bytes, {})).toThrow("not a text file");
  });
});
