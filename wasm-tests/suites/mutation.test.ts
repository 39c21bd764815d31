// Damaged sources: each gives well-formed IR or a located error, and never an exception.

import fc from "fast-check";
import { expect, test } from "vitest";
import { programsIn } from "../../scripts/support/programs.js";
import { Front } from "../../src/driver/translate.js";
import { check } from "../../src/index.js";
import { verify } from "../../src/ir/verify.js";
import { LANGUAGE_NAMES, LANGUAGES } from "../../src/languages/index.js";
import { decodeSource } from "../../src/source/decode.js";
import { wasmOf } from "../support/engines.js";

const RUNS = Number(process.env.MUTATIONS ?? 1000);
/** Compiling costs far more than checking, so only one in so many survivors is compiled. */
const COMPILED_SHARE = 12;

const anywhere = fc.noBias(fc.nat());
const edits = fc.array(
  fc.record({ kind: fc.constantFrom("drop", "insert", "replace", "swap"), at: anywhere, pick: anywhere }),
  {
    minLength: 1,
    maxLength: 3,
  },
);

function mutated(pieces, stock, changes) {
  const result = [...pieces];
  for (const { kind, at, pick } of changes) {
    const [here, there] = [at % result.length, pick % result.length];
    if (kind === "swap") [result[here], result[there]] = [result[there], result[here]];
    else result.splice(here, kind === "insert" ? 0 : 1, ...(kind === "drop" ? [] : [stock[pick % stock.length]]));
  }
  return result;
}

const BYTES = Array.from({ length: 255 }, (_, index) => index + 1);

test.each(LANGUAGE_NAMES)("%s survives changed bytes and tokens", async (language) => {
  const samples = programsIn(`wasm-tests/programs/${language}`)
    .filter(({ compileErrors }) => compileErrors.length === 0)
    .map(({ source, options }) => ({ source, options, tokens: new Front(source, options).tokens() }))
    .filter(({ tokens }) => tokens.length > 5);
  const { keywords, symbols } = LANGUAGES[language].lexicon;
  let survivors = 0;

  const property = fc.asyncProperty(
    fc.noBias(fc.constantFrom(...samples)),
    fc.boolean(),
    edits,
    async (sample, byBytes, changes) => {
      const words = sample.tokens.map(
        ({ span, startsLine }) => (startsLine ? "\n" : " ") + sample.source.slice(span.start, span.end),
      );
      const source = byBytes
        ? decodeSource(Uint8Array.from(mutated(Buffer.from(sample.source), BYTES, changes)))
        : mutated(words, [...words, ...[...keywords, ...symbols].map((word) => ` ${word}`)], changes).join("");
      if (source === undefined) return;
      const diagnostics = check(source, sample.options);
      for (const { line, column, message } of diagnostics) {
        expect(line, source).toBeLessThanOrEqual(source.split(/\r|\n/).length);
        expect(column, source).toBeGreaterThan(0);
        expect(message, source).not.toMatch(/\binvalid\b|\[object|too deeply/);
      }
      if (diagnostics.some(({ severity }) => severity === "error")) return;
      expect(verify(new Front(source, sample.options).program()), source).toEqual([]);
      if (survivors++ % COMPILED_SHARE === 0)
        expect(WebAssembly.validate(await wasmOf(source, sample.options)), source).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true, includeErrorInReport: true });
  expect(survivors).toBeGreaterThan(RUNS / 50);
});
