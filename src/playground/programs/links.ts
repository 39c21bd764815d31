// Share links. A link's fragment is a version, a slash, and then the work as JSON, deflated, in base64url.
//
//   v1   {language, source, input, strict, bigint}; the program never waits for typing
//   v2   the same, and `waits`
//   v3   the same, and `optimize`, which is false for -O0
//
// Links are for ever: a later format takes the next number, and these stay readable.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { MAX_SOURCE_BYTES } from "../../source/limits.js";
import { fromBase64, toBase64 } from "../../support/base64.js";
import { asWork, type Work, waitsForTyping } from "./work.js";

const NEWEST_VERSION = 3;

/** In the oldest version that can hold the work. */
export function toFragment(work: Work): string {
  const { language, source, input, strict, bigint } = work;
  const waits = waitsForTyping(work) || undefined;
  const optimize = work.optimize ? undefined : false;
  const version = optimize === false ? 3 : waits ? 2 : 1;
  const json = JSON.stringify({ language, source, input, strict, bigint, waits, optimize });
  const packed = toBase64(deflateSync(strToU8(json), { level: 9 }));
  return `#v${version}/${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** A fragment without what a sentence or a mail program added: the `).` after it, and line breaks inside it. */
export function withoutStrays(fragment: string): string {
  return fragment.replace(/%(?:20|0A|0D|09)|\s/gi, "").replace(/(?!^#)[^\w/-].*/, "");
}

function unpack(packed: string): unknown {
  try {
    // The buffer bounds what a small link can unpack to.
    const out = new Uint8Array(2 * MAX_SOURCE_BYTES);
    return JSON.parse(strFromU8(inflateSync(fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/")), { out })));
  } catch {
    return undefined;
  }
}

/** The work, or why it cannot be read. */
export function fromFragment(fragment: string): Work | string {
  const [, version, packed = ""] = /^#v(\d+)\/(.*)$/.exec(withoutStrays(fragment)) ?? [];
  if (Number(version) > NEWEST_VERSION) return "This link was made by a newer release of dwasm.";
  const work = asWork(unpack(packed));
  if (work === undefined) return "This link is damaged; perhaps it was cut short.";
  return {
    ...work,
    waits: Number(version) >= 2 && work.waits === true,
    optimize: Number(version) < 3 || work.optimize,
  };
}
