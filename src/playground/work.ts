// What the user is working on, and the two places where it is kept: the browser's storage, and share links.
//
// A link's fragment is "v1/" and then the work as JSON, deflated, in base64url. Links are for ever:
// a later format takes the next number, and this one stays readable.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { LANGUAGE_NAMES, type LanguageName } from "../languages/index.js";
import { fromBase64, toBase64 } from "../source/base64.js";
import { MAX_SOURCE_BYTES } from "../source/limits.js";

export interface Work {
  readonly language: LanguageName;
  readonly source: string;
  readonly input: string;
  readonly strict: boolean;
  readonly bigint: boolean;
}

const LINK_VERSION = 1;
const DRAFT_KEY = "dwasm.draft";

function parseWork(json: string): Work | undefined {
  const { language, source, input, strict, bigint }: Partial<Record<keyof Work, unknown>> = JSON.parse(json);
  const known = LANGUAGE_NAMES.find((name) => name === language);
  if (known === undefined || typeof source !== "string" || typeof input !== "string") return undefined;
  return { language: known, source, input, strict: strict === true, bigint: bigint === true };
}

export function toFragment(work: Work): string {
  const packed = toBase64(deflateSync(strToU8(JSON.stringify(work)), { level: 9 }));
  return `#v${LINK_VERSION}/${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The work, or why it cannot be read. */
export function fromFragment(fragment: string): Work | string {
  const [, version, packed = ""] = /^#v(\d+)\/(.*)$/.exec(fragment) ?? [];
  if (Number(version) > LINK_VERSION) return "This link was made by a newer release of dwasm.";
  const damaged = "This link is damaged; perhaps it was cut short.";
  try {
    // The buffer bounds what a small link can unpack to.
    const out = new Uint8Array(2 * MAX_SOURCE_BYTES);
    return (
      parseWork(strFromU8(inflateSync(fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/")), { out }))) ??
      damaged
    );
  } catch {
    return damaged;
  }
}

export function loadDraft(): Work | undefined {
  try {
    return parseWork(localStorage.getItem(DRAFT_KEY) ?? "{}");
  } catch {
    return undefined;
  }
}

/** False if the browser's storage is full or turned off. */
export function saveDraft(work: Work): boolean {
  try {
    localStorage.setItem(DRAFT_KEY, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}
