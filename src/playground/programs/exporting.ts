// The ways that a program leaves the page: as its source, as a module, and as a link.

import { LANGUAGES, languageOfFile } from "../../languages/index.js";
import { encodeUtf8 } from "../../service/format/encoding.js";
import { byId, say } from "../page/elements.js";
import { withoutSuffix } from "./catalogue.js";
import type { Program } from "./saved.js";

function offerFile(name: string, content: Uint8Array<ArrayBuffer>, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** The file that it was opened from, unless that suffix would now give the wrong language. */
function sourceFileName({ name, fileName, work: { language } }: Program): string {
  if (fileName !== undefined && languageOfFile(fileName) === language) return fileName;
  const { suffixes } = LANGUAGES[language];
  const base = (fileName === undefined ? name : withoutSuffix(fileName)).replace(/[\\/:*?"<>|]/g, "_");
  return suffixes.some((suffix) => base.endsWith(suffix)) ? base : base + suffixes[0];
}

export function saveSource(program: Program): void {
  const name = sourceFileName(program);
  // A program that an earlier release stored may hold bytes that are not UTF-8, which this writes back as they were.
  offerFile(name, encodeUtf8(program.work.source), "application/octet-stream");
  say(`Saved as ${name}.`);
}

export function saveModule(program: Program, wasm: Uint8Array<ArrayBuffer>): void {
  const name = `${withoutSuffix(sourceFileName(program))}.wasm`;
  offerFile(name, wasm, "application/wasm");
  say(`Run the module with: dwasm run ${/^[\p{L}\p{N}_.-]+$/u.test(name) ? name : `"${name}"`}`);
}

export async function offerLink(address: string): Promise<void> {
  const link = byId<HTMLInputElement>("link");
  link.value = address;
  byId("sharing").hidden = false;
  link.select();
  try {
    await navigator.clipboard.writeText(address);
    say("The link is copied. It holds the whole program.");
  } catch {
    say("Copy the link above. It holds the whole program.");
  }
}
