// `dwasm build`.

import { asEsModule, asPage, ES_MODULE_TYPES } from "../driver/standalone.js";
import { formatDiagnostics } from "../source/diagnostics.js";
import { displayName, fileError, isSameFile, optionsFor, sourceText, writeAtomically } from "./files.js";
import { type BuildJob, UsageError } from "./jobs.js";
import { path, reasonOf } from "./node.js";
import { STDERR, say, usesColour, writeOutput } from "./terminal.js";

function withSuffix(file: string, suffix: string): string {
  return file.slice(0, file.length - path.extname(file).length) + suffix;
}

export async function buildCommand(job: BuildJob): Promise<number> {
  const { file, emit } = job;
  if (file === "-" && job.output === undefined)
    throw new UsageError("standard input has no name to build on; give one with -o");
  const output = job.output ?? withSuffix(file, `.${emit}`);
  const { compileWith } = await import("../driver/compile.js");
  const loaded = new Map<string, string>();
  const { wasm, text, warnings } = await compileWith(sourceText(file), optionsFor(file, job, loaded), {
    warnings: true,
    text: emit === "wat",
  });
  if (warnings.length > 0) say(formatDiagnostics(warnings, usesColour(STDERR)));

  const content =
    emit === "js"
      ? asEsModule(wasm)
      : emit === "html"
        ? asPage(wasm, path.basename(displayName(file)))
        : emit === "wat"
          ? text
          : wasm;
  if (output === "-") {
    writeOutput(content);
    return 0;
  }
  const results = new Map([[output, content]]);
  if (emit === "js" && /\.m?js$/.test(output))
    results.set(withSuffix(output, output.endsWith(".mjs") ? ".d.mts" : ".d.ts"), ES_MODULE_TYPES);
  for (const target of results.keys()) {
    if ([file, ...loaded.keys()].some((source) => isSameFile(source, target))) {
      throw fileError(target, "the output would overwrite its own source; choose another name with -o");
    }
  }
  for (const [target, data] of results) {
    try {
      writeAtomically(target, data);
    } catch (error) {
      throw fileError(target, `cannot be written: ${reasonOf(error)}`);
    }
  }
  return 0;
}
