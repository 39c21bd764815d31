// `dwasm/vite`: lets a page import a program, as in `import { instantiate } from "./life.d"`.
// Vite is not a dependency, so the little that is used of its interface is declared here.

import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { compile } from "../driver/compile.js";
import { moduleBody } from "../driver/standalone.js";
import { looksLikeSource } from "../driver/suffixes.js";
import { decodeSource } from "../source/decode.js";
import { CompileError, type Diagnostic, formatDiagnostics } from "../source/diagnostics.js";

export interface PluginOptions {
  /** Refuse the extensions to D. */
  readonly strict?: boolean | undefined;
  /** Unbounded integers, in D and JPP. */
  readonly bigint?: boolean | undefined;
  /** Put a source map inside each module. By default the development server does, and a build does not. */
  readonly sourceMap?: boolean | undefined;
}

/** A problem as Vite shows it, in the terminal and over the page. */
interface Problem {
  message: string;
  id?: string;
  loc?: { file: string; line: number; column: number };
  frame?: string;
  stack?: string;
}

interface PluginContext {
  addWatchFile(file: string): void;
  warn(problem: Problem): void;
  error(problem: Problem): never;
}

interface DevServer {
  readonly watcher: {
    add(file: string): unknown;
    on(event: "all", listener: (event: string, file: string) => void): unknown;
  };
  readonly ws: { send(message: { type: "full-reload" }): void };
}

export interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  config(): object;
  configResolved(config: { readonly root: string; readonly command: string }): void;
  configureServer(server: DevServer): void;
  load(this: PluginContext, id: string): string | undefined;
  transform(
    this: PluginContext,
    code: string,
    id: string,
  ): Promise<{ code: string; map: { mappings: "" } } | undefined>;
}

class NotText extends Error {}

function readText(file: string): string {
  if (!existsSync(file)) throw new Error("no such file or directory");
  const text = decodeSource(readFileSync(file));
  if (text === undefined) throw new NotText("this is a binary file, not source text");
  return text;
}

/** The source file that a module's id names. A query such as `?raw` asks for something else. */
function programAt(id: string): string | undefined {
  const [file = "", query = ""] = id.split("?");
  if (!looksLikeSource(file) || /(^|&)(raw|url|(shared)?worker)(&|$)/.test(query)) return undefined;
  return file.startsWith("\0") || !existsSync(file) ? undefined : file;
}

function problemOf(diagnostics: readonly Diagnostic[], root: string): Problem {
  const [{ file = "", line = 1, column = 1, message = "" } = {}] = diagnostics;
  const id = resolve(root, file);
  // Vite counts columns from 0. The stack would be the compiler's, which tells a user nothing.
  const loc = { file: id, line, column: column - 1 };
  return { message, id, loc, frame: formatDiagnostics(diagnostics, false), stack: "" };
}

export default function dwasm(options: PluginOptions = {}): Plugin {
  let root = process.cwd();
  let isServing = false;
  let server: DevServer | undefined;
  /** For each program that does not compile, the files that it read or looked for. */
  const broken = new Map<string, ReadonlySet<string>>();

  async function translate(context: PluginContext, file: string): Promise<string> {
    const used = new Set([resolve(file)]);
    const readFile = (name: string): string => {
      const path = resolve(root, name);
      used.add(path);
      context.addWatchFile(path);
      server?.watcher.add(path);
      return readText(path);
    };
    broken.delete(file);
    const { strict, bigint, sourceMap = isServing } = options;
    // The name goes into the module's error messages, which should not publish the builder's own folders.
    const fileName = relative(root, file).replaceAll("\\", "/");
    try {
      const { wasm, warnings } = await compile(readText(file), { fileName, strict, bigint, sourceMap, readFile });
      for (const warning of warnings) context.warn(problemOf([warning], root));
      return `import * as dwasm from "dwasm/runtime";\n${moduleBody(wasm)}`;
    } catch (error) {
      broken.set(file, used);
      if (error instanceof NotText) context.error({ message: `${fileName}: ${error.message}`, id: file, stack: "" });
      if (!(error instanceof CompileError)) throw error;
      return context.error(problemOf(error.diagnostics, root));
    }
  }

  return {
    name: "dwasm",
    enforce: "pre",
    // Vite builds workers with plugins of their own. Its search for dependencies does not look inside programs, and
    // finding one later would reload the page.
    config: () => ({ worker: { plugins: () => [dwasm(options)] }, optimizeDeps: { include: ["dwasm/runtime"] } }),
    configResolved(config) {
      root = config.root;
      isServing = config.command === "serve";
    },
    // Vite learns what a module depends on only when it compiles, so it would not see a broken program being mended.
    configureServer(devServer) {
      server = devServer;
      devServer.watcher.on("all", (_event, file) => {
        if ([...broken.values()].some((used) => used.has(resolve(file)))) devServer.ws.send({ type: "full-reload" });
      });
    },
    // A build would refuse a file that is not UTF-8, so it gets a stand-in. The server reads any file, and must be left
    // to, because that is where it checks `server.fs.allow`.
    load(id) {
      const file = isServing ? undefined : programAt(id);
      if (file === undefined) return undefined;
      this.addWatchFile(file);
      return "";
    },
    // The file is read again, because Vite has taken it for UTF-8.
    async transform(_code, id) {
      const file = programAt(id);
      return file === undefined ? undefined : { code: await translate(this, file), map: { mappings: "" } };
    },
  };
}
