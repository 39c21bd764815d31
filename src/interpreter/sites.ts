// The places in the source that running code can blame.

import type { TraceEntry } from "../../runtime/host/errors.js";
import type { Site } from "../ir/nodes.js";
import type { Span } from "../source/source.js";

/** A span, and the function that it is in. */
export interface Point {
  readonly span: Span;
  readonly within: string;
  readonly predeclared?: TraceEntry["predeclared"];
}

/** An operation that can fail: its error messages, and where it is. */
export interface OperationSite extends Site, Point {}
