// npm run fuzz -- [--programs N] [--seconds N] [--seed N] [--no-shrink]

import { parseArgs } from "node:util";
import { campaign } from "./campaign.js";

const BATCH = 100;

const { values } = parseArgs({
  options: {
    programs: { type: "string" },
    seconds: { type: "string" },
    seed: { type: "string" },
    "no-shrink": { type: "boolean" },
  },
});
const wanted = Number(values.programs ?? (values.seconds ? Number.POSITIVE_INFINITY : 1000));
const deadline = Date.now() + 1000 * Number(values.seconds ?? Number.POSITIVE_INFINITY);
let seed = Number(values.seed ?? Date.now() % 1e9);
if ([wanted, deadline, seed].some(Number.isNaN)) {
  console.error("--programs, --seconds and --seed take numbers");
  process.exit(2);
}

let tried = 0;
let finished = 0;
console.log(`starting at seed ${seed}`);
for (; tried < wanted && Date.now() < deadline; seed++) {
  const batch = await campaign(seed, Math.min(BATCH, wanted - tried), !values["no-shrink"]);
  tried += batch.tried;
  finished += batch.finished;
  if (batch.difference !== undefined) {
    console.log(`${batch.difference}\n\nfound at program ${tried}; repeat it with --seed ${seed}`);
    process.exit(1);
  }
  if (process.stderr.isTTY) process.stderr.write(`${tried}\r`);
}
console.log(`${tried} programs agree in all four modes; ${Math.round((100 * finished) / tried)}% ran to their end`);
