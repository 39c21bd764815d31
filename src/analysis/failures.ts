// Warns of the operations that inference proves will fail if they are reached.

import { word } from "../../runtime/host/messages.js";
import type { Program, Site } from "../ir/nodes.js";
import type { Reporter } from "../source/diagnostics.js";
import { findCaptures } from "./captures.js";
import { explore } from "./infer.js";
import type { CertainFailure } from "./instances.js";

export function warnOfFailures(program: Program, reporter: Reporter): void {
  const failures = new Map<Site, CertainFailure>();
  const maySucceed = new Set<Site>();
  for (const { findings } of explore(program, findCaptures(program))) {
    for (const [site, failure] of findings.outcomes) {
      if (failure === undefined) maySucceed.add(site);
      else if (!failures.has(site)) failures.set(site, failure);
    }
  }
  for (const [site, { fault, a = 0, b = 0, notes = [] }] of failures) {
    const messages = site.messages[fault];
    if (messages === undefined || maySucceed.has(site)) continue;
    const { text, hint } = word(
      messages,
      { subject: site.subject, a: BigInt(a), b: BigInt(b), notes },
      program.typeNames,
    );
    reporter.warning(site.span, `this will fail when it runs: ${text}`, { hint });
  }
}
