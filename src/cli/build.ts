// `dwasm build`.

import { declarationsOf } from "../driver/declarations.js";
import { asEsModule, asPage } from "../driver/standalone.js";
import { compileSource } from "./compiler.js";
import { displayName, fileError, isSameFile, optionsFor, sourceText } from "./files.js";
import { type BuildJob, UsageError } from "./jobs.js";
import { path, reasonOf } from "./node.js";
import { BrokenPipe, warn, writeOutput } from "./terminal.js";
import { isStream, writeResult } from "./writing.js";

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

export async function buildCommand(job: BuildJob): Promise<number> {
  refuseContradictions(job);
  const { file, emit, target } = job;
  const output = job.output ?? withSuffix(file, `.${emit}`);
  // A map can be a file beside the module only if the module is a file itself. For a stream, or a module that is
  // embedded in a script, the map goes inside.
  const hasNeighbours = output !== "-" && !isStream(output);
  const mapFile = job.sourceMap && emit === "wasm" && hasNeighbours ? `${output}.map` : undefined;

  const loaded = new Map<string, string>();
  const options = {
    ...optionsFor(file, job, loaded),
    target,
    sourceMap: mapFile ? encodeURIComponent(path.basename(mapFile)) : job.sourceMap,
  };
  const built = await compileSource(sourceText(file), options, { warnings: true, text: emit === "wat" });
  warn(built.warnings);

  const content = {
    wasm: () => built.wasm,
    wat: () => built.text,
    js: () => asEsModule(built.wasm),
    html: () => asPage(built.wasm, path.basename(displayName(file))),
  }[emit]();
  if (output === "-") {
    writeOutput(content);
    return 0;
  }
  const results = new Map([[output, content]]);
  if (mapFile) results.set(mapFile, built.sourceMap ?? "");
  if (emit === "js" && hasNeighbours && /\.m?js$/.test(output))
    results.set(withSuffix(output, output.endsWith(".mjs") ? ".d.mts" : ".d.ts"), declarationsOf(built.boundary));
  writeResults(results, [file, ...loaded.keys()]);
  return 0;
}
