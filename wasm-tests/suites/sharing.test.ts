// Arrays and strings share their storage, and no program may be able to tell. A driver program does what its input says
// to a pool of old and new values. Both engines must then print what the plain evaluator does, which always copies.

import { expect, test } from "vitest";
import { FORM_EVENT_COUNTS, FormEvent } from "../../runtime/heap/forms.js";
import { moduleIn } from "../../scripts/fuzz/modes.js";
import { differenceBetween, executeHere } from "../../scripts/fuzz/observe.js";
import { observePlain } from "../../scripts/fuzz/plain/evaluator.js";
import { readText } from "../../scripts/support/programs.js";
import { FORMS, formCounts } from "../../src/interpreter/forms.js";
import { longArrayScript, shortArrayScripts } from "../support/array-scripts.js";
import { longStringScript, shortStringScripts } from "../support/string-scripts.js";

const LENGTH = Number(process.env.SHARING_LENGTH ?? 3);
const SEEDS = Array.from({ length: Number(process.env.SHARING_SEEDS ?? 3) }, (_, index) => index + 1);
/** Only a longer run than the usual one has the time for this mode on every script. */
const STRESSED_SCRIPTS = SEEDS.length > 3 ? Infinity : 1;

/** Runs a module, and adds the forms that its runtime has counted to `reached`. The host shows nobody the memory. */
async function executeCounting(job, reached) {
  const { Instance } = WebAssembly;
  const instances = [];
  WebAssembly.Instance = class extends Instance {
    constructor(module, imports) {
      super(module, imports);
      instances.push(this);
    }
  };
  const observation = await executeHere(job).finally(() => {
    WebAssembly.Instance = Instance;
  });
  const counts = new Uint32Array(instances.find(({ exports }) => exports.run).exports.memory.buffer, FORM_EVENT_COUNTS);
  for (let form = 0; form in FormEvent; form++) if (counts[form] > 0) reached.add(FormEvent[form]);
  return observation;
}

/** Short sequences change forms only where the thresholds are shrunk. Long ones also run where they are not. */
async function expectAgreement(driver, shortScripts, longScript, reached) {
  const source = readText(`wasm-tests/drivers/${driver}.d`);
  const jobs = { interpreter: { code: source }, shrunk: { code: source, isShrunk: true } };
  for (const mode of ["checked", "gc-stress", "optimised"]) jobs[mode] = { code: await moduleIn(mode, source, {}) };
  const check = async (name, input, modes) => {
    const { observation: expected, hasGivenUp } = await observePlain(source, { input }, Infinity);
    expect({ hasGivenUp, error: expected.error }).toEqual({ hasGivenUp: false });
    for (const mode of modes) {
      const job = { ...jobs[mode], options: { input } };
      const observation = await (["checked", "gc-stress"].includes(mode)
        ? executeCounting(job, reached)
        : executeHere(job));
      expect(differenceBetween(expected, observation), `${name}, in the mode ${mode}`).toBeUndefined();
    }
  };
  const shrunk = (index) => ["shrunk", "checked", ...(index < STRESSED_SCRIPTS ? ["gc-stress"] : [])];
  let start = 0;
  for (const input of shortScripts(LENGTH)) await check(`sequences from start ${start}`, input, shrunk(start++));
  for (const seed of SEEDS)
    await check(`seed ${seed}`, longScript(seed), [...shrunk(seed - 1), "interpreter", "optimised"]);
}

test(
  "arrays and strings act as if copied, on sequences that reach every form and change of form",
  async () => {
    const reached = new Set();
    formCounts.clear();
    await expectAgreement("arrays", shortArrayScripts, longArrayScript, reached);
    await expectAgreement("strings", shortStringScripts, longStringScript, reached);
    const compiledForms = Object.values(FormEvent).filter((name) => typeof name === "string");
    expect({
      compiled: compiledForms.filter((form) => !reached.has(form)),
      interpreted: FORMS.filter((form) => !formCounts.has(form)),
    }).toEqual({ compiled: [], interpreted: [] });
  },
  40_000 * 12 ** (LENGTH - 2) + 10_000 * SEEDS.length,
);
