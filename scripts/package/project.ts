// A user's project, outside the checkout.

import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

export class Project {
  constructor(readonly folder: string) {
    this.write({ "package.json": '{ "type": "module" }' });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  /** Gives the standard output, and rejects with both streams if the command fails. */
  async run(program: string, words: readonly string[], input = ""): Promise<string> {
    const env = { ...process.env, XDG_CACHE_HOME: this.path("cache"), NO_COLOR: "1" };
    const running = promisify(execFile)(program, words, { cwd: this.folder, env });
    running.child.stdin?.on("error", () => {}).end(input);
    const { stdout } = await running.catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    });
    return stdout;
  }

  node(...words: string[]): Promise<string> {
    return this.run(process.execPath, words);
  }

  /** Runs a command that a package installed here. */
  tool(name: string, ...words: string[]): Promise<string> {
    return this.run(this.path(`node_modules/.bin/${name}`), words);
  }

  async install(...words: string[]): Promise<void> {
    await this.run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...words]);
  }
}
