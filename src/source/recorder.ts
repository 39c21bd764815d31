// What a front end tells editors about a program's names: where each is defined, where it is used, and where it is
// in sight. The compiler passes `NO_RECORDER`; the language service passes one that remembers.

import type { Span } from "./source.js";

/** The thing that a name stands for. It is this object's identity, so a variable of the IR serves as one. */
export interface Entity {
  readonly name: string;
}

export type EntityKind = "variable" | "constant" | "parameter" | "function" | "class" | "method" | "field" | "type";

export interface Declaration {
  readonly kind: EntityKind;
  /** Its declared type or signature, as the language writes it. Without one, editors show the inferred type. */
  readonly type?: string | undefined;
  /** All the text of a function or a class, from its first token to its last. */
  readonly extent?: Span | undefined;
  /**
   * Where it is in sight. By default that is from its name to the end of the innermost open scope.
   * "everywhere" is the whole program; "after a dot" is for an element or a property, which no scope holds.
   */
  readonly sight?: "everywhere" | "after a dot" | undefined;
}

/** Every span of a name covers the name alone. Recording one span twice is harmless. */
export interface Recorder {
  /** An entity may have several definitions, as a global that is bound twice does. */
  define(entity: Entity, name: Span, declaration: Declaration): void;
  /** A read or an assignment. It may come before the definition. */
  refer(entity: Entity, name: Span): void;
  /** A use of the entry of the language's `library` that is called `text`. */
  referToLibrary(text: string, name: Span): void;
  /** The one entity for all elements and methods of this name: which of them `x.name` means is settled at run time. */
  member(name: string): Entity;
  /** Starts a scope. Its text is `extent`, the blanks up to its closing word or bracket included; or else that around it. */
  open(extent: Span | undefined): void;
  close(): void;
}

export const NO_RECORDER: Recorder = {
  define: () => {},
  refer: () => {},
  referToLibrary: () => {},
  member: (name) => ({ name }),
  open: () => {},
  close: () => {},
};
