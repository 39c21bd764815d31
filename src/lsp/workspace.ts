// The files that the editor has open, each with the service's view of its latest version.

import { readFileSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Range, TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LANGUAGE_NAMES, type LanguageName, languageOfFile } from "../languages/index.js";
import type * as service from "../service/index.js";
import { openDocument } from "../service/index.js";
import { decodeSource } from "../source/decode.js";
import { MAX_SOURCE_BYTES, SOURCE_TOO_LARGE } from "../source/limits.js";

/** The command line's options of the same names. */
export interface Settings {
  readonly strict: boolean;
  readonly bigint: boolean;
}

/** A file that has never been saved has no path, so its address stands for one. */
function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri).replaceAll("\\", "/");
  } catch {
    return uri;
  }
}

/** The editor's name for a language decides, if it is one of ours: `dwasm-luna` or `luna`. Otherwise the suffix does. */
function languageOf({ languageId, uri }: TextDocument): LanguageName {
  return LANGUAGE_NAMES.find((name) => [name, `dwasm-${name}`].includes(languageId)) ?? languageOfFile(uri);
}

function readFromDisk(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false });
  // Reading a pipe or a device could block the server for ever.
  if (!status?.isFile()) throw new Error(status ? "it is not a file" : "there is no such file");
  if (status.size > MAX_SOURCE_BYTES) throw new Error(SOURCE_TOO_LARGE);
  const text = decodeSource(readFileSync(path));
  if (text === undefined) throw new Error("it is not a text file");
  return text;
}

function rangeIn(text: TextDocument, { from, to }: service.Range): Range {
  return { start: text.positionAt(from), end: text.positionAt(to) };
}

export class OpenFile {
  readonly document: service.Document;
  /** The files that it has loaded, by path, as they were then. */
  private readonly loaded = new Map<string, TextDocument>();
  /** Whether it has tried to load any, and so may be changed by a change to another. */
  loadsOthers = false;

  constructor(
    readonly text: TextDocument,
    settings: Settings,
    findOpen: (path: string) => TextDocument | undefined,
  ) {
    const readFile = (path: string): string => {
      this.loadsOthers = true;
      const other =
        this.loaded.get(path) ??
        findOpen(path) ??
        TextDocument.create(pathToFileURL(path).href, "", 0, readFromDisk(path));
      this.loaded.set(path, other);
      return other.getText();
    };
    const options = { ...settings, language: languageOf(text), fileName: pathOf(text.uri), readFile };
    this.document = openDocument(text.getText(), options);
  }

  range(range: service.Range): Range {
    return rangeIn(this.text, range);
  }

  location(location: service.Location): Location {
    const text = this.loaded.get(location.file ?? "") ?? this.text;
    return { uri: text.uri, range: rangeIn(text, location) };
  }
}

export class Workspace {
  settings: Settings = { strict: false, bigint: false };
  private readonly files = new Map<string, OpenFile>();

  constructor(private readonly texts: TextDocuments<TextDocument>) {}

  get(uri: string): OpenFile | undefined {
    const text = this.texts.get(uri);
    if (text === undefined) return undefined;
    const findOpen = (path: string): TextDocument | undefined =>
      this.texts.all().find((open) => pathOf(open.uri) === path);
    const file = this.files.get(uri) ?? new OpenFile(text, this.settings, findOpen);
    this.files.set(uri, file);
    return file;
  }

  /** Forgets what is known of these files and of those that load others, and gives the addresses of them all. */
  forget(uris: readonly string[]): string[] {
    const loaders = [...this.files].filter(([, file]) => file.loadsOthers).map(([uri]) => uri);
    const stale = [...new Set([...uris, ...loaders])];
    for (const uri of stale) this.files.delete(uri);
    return stale;
  }
}
