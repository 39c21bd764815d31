// Compiles runtime/heap and runtime/wasi with AssemblyScript, and prints the runtime's four forms as JSON.
// `generate-runtime.ts` runs this as a process.
//
// The linking edits the text format. Binaryen's JavaScript API cannot rename a function or a global, and has no walk
// over expressions with which to find or redirect their uses. In the text, each of those is one replacement.

import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "binaryen";
import { WASI_DATA, WASI_DATA_BYTES } from "../../runtime/heap/layout.js";
import { FEATURES } from "../../src/wasm/assembler.js";
import { RUNTIME_PREFIX } from "../../src/wasm/linker.js";
import type { Runtime } from "../../src/wasm/runtime.js";

/** Picks the mathematical functions that need no large tables. `--shrinkLevel` would also slow all other code. */
class SmallMathematics {
  /** Set by the compiler. */
  declare readonly program: { readonly options: { shrinkLevelHint: number } };

  afterParse(): void {
    this.program.options.shrinkLevelHint = 1;
  }
}

/** The text format of both folders as one module, which still imports what runtime/wasi defines. */
async function compileText(stress: boolean): Promise<string> {
  let text = "";
  const flags = `-O3 --debug --noAssert --runtime stub --enable simd --use abort= --use STRESS=${Number(stress)}
    --memoryBase ${WASI_DATA} --disableWarning 201 -t runtime.wat`;
  const { error, stderr } = await asc.main(["runtime/heap/index.ts", "runtime/wasi/index.ts", ...flags.split(/\s+/)], {
    transforms: [SmallMathematics as never],
    writeFile(_name, contents) {
      text = String(contents);
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  if (text.includes("\n (start "))
    throw new Error("a global of the runtime must start as a literal, or every module pays");
  return text;
}

const NAME = /\$(?:runtime|~lib)\/[^\s()]+/g;

/** The optimiser merges equal functions. This gives each export its own again, so that each can bear its name. */
function withoutSharedExports(text: string): string {
  const seen = new Set<string>();
  return text.replace(/^ \(export "(\w+)" \(func (\S+)\)\)\n/gm, (line, exported: string, name: string) => {
    if (!seen.has(name)) {
      seen.add(name);
      return line;
    }
    const start = text.indexOf(`\n (func ${name} `) + 1 || text.indexOf(`\n (func ${name}\n`) + 1;
    const definition = text.slice(start, text.indexOf("\n )\n", start) + 4);
    return (line + definition).replaceAll(name, () => `${name}/${exported}`);
  });
}

/** What is exported is named as its export. The rest keeps its file's name only where two would clash. */
function withShortNames(text: string): string {
  const exports = Array.from(text.matchAll(/^ \(export "(\w+)" \((?:func|global) (\S+)\)\)$/gm));
  const names = new Map(exports.map(([, exported = "", name = ""]) => [name, exported]));
  const taken = new Set(names.values());
  return text.replace(NAME, (name) => {
    if (!names.has(name)) {
      const path = name.slice(1).split("/");
      const short = path.at(-1) ?? "";
      names.set(name, taken.has(short) ? path.slice(1).join(".") : short);
      taken.add(short);
    }
    return `$${RUNTIME_PREFIX}${names.get(name)}`;
  });
}

function exportsOf(file: string, text: string): string[] {
  const names = [...text.matchAll(/^ \(export "(\w+)"/gm)].map(([, name = ""]) => name);
  const source = readFileSync(file, "utf8");
  return names.filter((name) => new RegExp(`^export .*\\b${name}\\b`, "m").test(source));
}

const HOST_IMPORT = /^ \(import "host" "(\w+)" \(func (\S+?)[ )].*\n/gm;

/** Puts the functions of runtime/wasi in the place of the imports that they are named after. */
function linkWasi(text: string, wasiExports: readonly string[]): string {
  const defined = new Map<string, string>();
  const rest = text.replace(HOST_IMPORT, (line, imported: string, name: string) => {
    if (!wasiExports.includes(imported)) return line;
    defined.set(name, new RegExp(`\\(export "${imported}" \\(func (\\S+)\\)\\)`).exec(text)?.[1] ?? name);
    return "";
  });
  return rest.replace(NAME, (name) => defined.get(name) ?? name);
}

/** Only runtime/wasi has static data. */
function withoutWasi(text: string, wasiExports: readonly string[]): string {
  const exports = new RegExp(`^ \\(export "(${wasiExports.join("|")})".*\n`, "gm");
  return text.replace(exports, "").replace(/^ \(data .*\n/gm, "");
}

/** Binaryen's type declarations leave these out. */
interface DataSegments {
  getNumDataSegments(): number;
  getDataSegmentInfo(segment: number): { offset: number; data: ArrayBuffer };
}

/** For each function, the functions and globals that it names. */
function usesIn(module: binaryen.Module): Runtime["uses"] {
  const named = /\((?:call|return_call|global\.[gs]et) \$"?([^\s()"]+)/g;
  const short = (name = ""): string => name.slice(RUNTIME_PREFIX.length);
  return Object.fromEntries(
    Array.from({ length: module.getNumFunctions() }, (_, index) => {
      const { name, body } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
      const uses = body === 0 ? [] : Array.from(binaryen.emitText(body).matchAll(named), ([, used]) => short(used));
      return [short(name), [...new Set(uses)]];
    }),
  );
}

/** Code and data are in base64, and apart, as src/wasm takes them. */
function encode(text: string): Runtime {
  const module = binaryen.parseText(withShortNames(text));
  module.setFeatures(FEATURES);
  module.runPasses(["remove-unused-module-elements", "const-hoisting"]);
  while (module.getNumExports() > 0) module.removeExport(binaryen.getExportInfo(module.getExportByIndex(0)).name);
  binaryen.setDebugInfo(true);
  const segments = module as unknown as DataSegments;
  const data = Array.from({ length: segments.getNumDataSegments() }, (_, index) => {
    const { offset, data } = segments.getDataSegmentInfo(module.getDataSegmentByIndex(index));
    if (offset + data.byteLength > WASI_DATA + WASI_DATA_BYTES) throw new Error("runtime/wasi has too much data");
    return { address: offset, bytes: Buffer.from(data).toString("base64") };
  });
  return { code: Buffer.from(module.emitBinary()).toString("base64"), data, uses: usesIn(module) };
}

async function compileRuntimes(stress: boolean): Promise<{ js: Runtime; wasi: Runtime }> {
  const text = withoutSharedExports(await compileText(stress));
  const wasiExports = exportsOf("runtime/wasi/index.ts", text);
  return { js: encode(withoutWasi(text, wasiExports)), wasi: encode(linkWasi(text, wasiExports)) };
}

console.log(JSON.stringify({ plain: await compileRuntimes(false), stress: await compileRuntimes(true) }));
