// `dwasm build`.

import { declarationsOf } from "../../driver/declarations.js";
import { asEsModule, asPage } from "../../driver/standalone.js";
import { typesAlone } from "../../driver/types-alone.js";
import { type BuildJob, UsageError } from "../jobs.js";
import { compileSource } from "../loading/compiler.js";
import { displayName, fileError, isSameFile, optionsFor, sourceText } from "../system/files.js";
import { path, reasonOf } from "../system/node.js";
import { BrokenPipe, warn, writeOutput } from "../system/terminal.js";
import { isStream, writeResult } from "../system/writing.js";

function withSuffix(file: string, suffix: string): string {
  return file.slice(0, file.length - path.extname(file).length) + suffix;
}

function refuseContradictions({ file, output, emit, target, sourceMap }: BuildJob): void {
  if (file === "-" && output === undefined)
    throw new UsageError("standard input has no name to build on; give one with -o");
  if (target === "wasi" && (emit === "js" || emit === "html"))
    throw new UsageError(`--emit ${emit} wraps a module in JavaScript, and --target wasi makes one that uses none`);
  if (sourceMap && emit === "wat")
    throw new UsageError("--source-map is for binary modules; --emit wat has the source lines as comments");
  if (emit === "types" && (sourceMap || target === "wasi"))
    throw new UsageError(
      `${sourceMap ? "--source-map" : "--target wasi"} is for modules, and --emit types writes none`,
    );
}

function writeResults(results: ReadonlyMap<string, string | Uint8Array>, sources: readonly string[]): void {
  for (const target of results.keys()) {
    if (sources.some((source) => isSameFile(source, target))) {
      throw fileError(target, "the output would overwrite its own source; choose another name with -o");
    }
  }
  for (const [target, data] of results) {
    try {
      writeResult(target, data);
    } catch (error) {
      if (error instanceof BrokenPipe || error instanceof UsageError) throw error;
      throw fileError(target, `cannot be written: ${reasonOf(error)}`);
    }
  }
}

/** What a build writes: its output, and the files that go beside that. */
interface Products {
  readonly content: string | Uint8Array;
  readonly neighbours?: readonly (readonly [file: string, content: string])[];
}

function hasNeighbours(output: string): boolean {
  return output !== "-" && !isStream(output);
}

/** TypeScript looks for the types of "./a.l4" in `a.l4.d.ts`, and for those of "./a.d" in `a.d.ts`. */
function typesFileOf(file: string): string {
  return file.endsWith(".d") ? `${file}.ts` : `${file}.d.ts`;
}

function typesProducts(job: BuildJob, loaded: Map<string, string>): Products {
  const { text, warnings } = typesAlone(sourceText(job.file), optionsFor(job.file, job, loaded));
  warn(warnings);
  return { content: text };
}

async function moduleProducts(job: BuildJob, output: string, loaded: Map<string, string>): Promise<Products> {
  const { file, emit, target } = job;
  // A map can be a file beside the module only if the module is a file itself. For a stream, or a module that is
  // embedded in a script, the map goes inside.
  const mapFile = job.sourceMap && emit === "wasm" && hasNeighbours(output) ? `${output}.map` : undefined;
  const options = {
    ...optionsFor(file, job, loaded),
    target,
    sourceMap: mapFile ? encodeURIComponent(path.basename(mapFile)) : job.sourceMap,
  };
  // A stream has no folder, so a map inside it is taken to lie in the current one.
  const folder = hasNeighbours(output) ? path.dirname(output) : ".";
  const pathFromMap = (source: string): string =>
    file === "-" && source === options.fileName ? source : path.relative(folder, source);
  const built = await compileSource(sourceText(file), options, { warnings: true, text: emit === "wat", pathFromMap });
  warn(built.warnings);

  if (emit === "wat") return { content: built.text };
  if (emit === "html") return { content: asPage(built.wasm, path.basename(displayName(file))) };
  if (emit !== "js") return { content: built.wasm, neighbours: mapFile ? [[mapFile, built.sourceMap ?? ""]] : [] };
  const typesFile = withSuffix(output, output.endsWith(".mjs") ? ".d.mts" : ".d.ts");
  const hasTypes = hasNeighbours(output) && /\.m?js$/.test(output);
  return { content: asEsModule(built.wasm), neighbours: hasTypes ? [[typesFile, declarationsOf(built.boundary)]] : [] };
}

export async function buildCommand(job: BuildJob): Promise<number> {
  refuseContradictions(job);
  const { file, emit } = job;
  const output = job.output ?? (emit === "types" ? typesFileOf(file) : withSuffix(file, `.${emit}`));
  const loaded = new Map<string, string>();
  const { content, neighbours = [] } =
    emit === "types" ? typesProducts(job, loaded) : await moduleProducts(job, output, loaded);
  if (output === "-") writeOutput(content);
  else writeResults(new Map<string, Products["content"]>([[output, content], ...neighbours]), [file, ...loaded.keys()]);
  return 0;
}
