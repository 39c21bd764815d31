// The forms that arrays and strings take in the interpreter, and the changes between them. While the thresholds are
// shrunk, each is counted when it is reached, so that tests can tell that they cover them all.

import { thresholdsAreShrunk } from "../../runtime/heap/thresholds.js";

/** A row starts at key 1, as compiled code's items do, and a window leaves out the low keys. */
export type StoreKind = "row" | "window" | "table";

const STORE_KINDS: readonly StoreKind[] = ["row", "window", "table"];

export const FORMS = [
  ...STORE_KINDS.flatMap((from) => STORE_KINDS.map((to) => `${from} to ${to}` as const)),
  "mostly empty row left",
  "costly gap left",
  "removed keys dropped",
  "heap of keys made",
  "heap of keys dropped",
  "removed key popped",

  ...STORE_KINDS.map((kind) => `${kind} taken over` as const),
  "front room made",
  "front room taken over",
  "change logged",
  "log full",
  "version read from log",
  "version read from newest",
  "version rebuilt for reads",
  ...STORE_KINDS.map((kind) => `${kind} rebuilt` as const),

  "joined flat",
  "source indexed",
  "head added to",
  "tail added to",
  "end moved to body",
  "rope over rope",
  "rope sliced",
  "rope flattened",
  "rope flattened for reads",
  "start copied",
  "slice viewed",
  "excerpt copied",
  "excerpt widened",
  "excerpt viewed",
] as const;

export type Form = (typeof FORMS)[number];

export const formCounts = new Map<Form, number>();

export function reach(form: Form): void {
  if (thresholdsAreShrunk()) formCounts.set(form, (formCounts.get(form) ?? 0) + 1);
}
