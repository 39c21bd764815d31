// The names of one program, as its front end recorded them.

import type { Declaration, Entity, Recorder } from "../source/recorder.js";
import type { Source, Span } from "../source/source.js";
import { getOrAdd } from "../support/maps.js";

/** One name in the text. It stands for an entity of the program, or else for an entry of the library. */
export interface Occurrence {
  readonly span: Span;
  readonly entity: Entity | undefined;
  readonly libraryName?: string;
}

export interface Definition extends Occurrence, Declaration {
  readonly entity: Entity;
  /** The innermost scope around it; none at the top level. */
  readonly scope: Span | undefined;
}

export function isDefinition(occurrence: Occurrence): occurrence is Definition {
  return "kind" in occurrence;
}

function isInSight({ span, sight, scope, kind }: Definition, source: Source, offset: number): boolean {
  if (sight !== undefined) return sight === "everywhere";
  if (span.source !== source || offset > (scope?.end ?? offset)) return false;
  // The methods of a class see each other.
  return offset >= (kind === "method" ? (scope?.start ?? 0) : span.end);
}

export class NameIndex implements Recorder {
  /** By file, and then by where the name starts. */
  private readonly files = new Map<string, Map<number, Occurrence>>();
  private readonly members = new Map<string, Entity>();
  private readonly scopes: (Span | undefined)[] = [];
  private sorted: Occurrence[] | undefined;
  private defined: Definition[] | undefined;

  define(entity: Entity, span: Span, declaration: Declaration): void {
    const definition: Definition = { ...declaration, span, entity, scope: this.scopes.at(-1) };
    this.fileOf(span).set(span.start, definition);
  }

  refer(entity: Entity, span: Span): void {
    this.use({ span, entity });
  }

  referToLibrary(libraryName: string, span: Span): void {
    this.use({ span, entity: undefined, libraryName });
  }

  member(name: string): Entity {
    return getOrAdd(this.members, name, () => ({ name }));
  }

  open(extent: Span | undefined): void {
    this.scopes.push(extent ?? this.scopes.at(-1));
  }

  close(): void {
    this.scopes.pop();
  }

  private fileOf({ source }: Span): Map<number, Occurrence> {
    return getOrAdd(this.files, source.name, () => new Map());
  }

  /** A name that is both defined and used at one place counts as a definition. */
  private use(occurrence: Occurrence): void {
    getOrAdd(this.fileOf(occurrence.span), occurrence.span.start, () => occurrence);
  }

  /** File by file, in source order. Ask only when the front end has finished. */
  get occurrences(): readonly Occurrence[] {
    this.sorted ??= [...this.files.values()].flatMap((file) =>
      [...file.values()].sort((a, b) => a.span.start - b.span.start),
    );
    return this.sorted;
  }

  get definitions(): readonly Definition[] {
    this.defined ??= this.occurrences.filter(isDefinition);
    return this.defined;
  }

  at({ source, start }: Span): Occurrence | undefined {
    return this.files.get(source.name)?.get(start);
  }

  isMember(entity: Entity): boolean {
    return this.members.get(entity.name) === entity;
  }

  /** All that stand for the same thing as this one. */
  sameAs({ entity, libraryName }: Occurrence): Occurrence[] {
    return this.occurrences.filter((other) => other.entity === entity && other.libraryName === libraryName);
  }

  isInSight(name: string, source: Source, offset: number): boolean {
    return this.definitions.some(
      (definition) => definition.entity.name === name && isInSight(definition, source, offset),
    );
  }

  /** One definition for each name that can be written at the offset, the nearest first. */
  inSight(source: Source, offset: number): Definition[] {
    const visible = this.definitions.filter((definition) => isInSight(definition, source, offset));
    const nearness = ({ sight, span }: Definition): number => (sight === "everywhere" ? -1 : span.start);
    const byName = new Map<string, Definition>();
    for (const definition of visible.sort((a, b) => nearness(b) - nearness(a))) {
      getOrAdd(byName, definition.entity.name, () => definition);
    }
    return [...byName.values()];
  }
}
