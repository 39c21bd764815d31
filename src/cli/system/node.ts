// Node's modules, the costly ones loaded only when they are needed, and its errors in plain words.

import { createRequire } from "node:module";

export const require = createRequire(import.meta.url);

export const fs: typeof import("node:fs") = require("node:fs");
export const path: typeof import("node:path") = require("node:path");
export const loadOs = (): typeof import("node:os") => require("node:os");
export const loadThreads = (): typeof import("node:worker_threads") => require("node:worker_threads");
export const loadTty = (): typeof import("node:tty") => require("node:tty");
export const loadV8 = (): typeof import("node:v8") => require("node:v8");
export const loadVm = (): typeof import("node:vm") => require("node:vm");

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  EISDIR: "it is a directory",
  ENOTDIR: "part of the path is not a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EADDRINUSE: "it is already in use",
};

/** Why a system call failed, in plain words. */
export function reasonOf(error: unknown): string {
  return REASONS[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}
