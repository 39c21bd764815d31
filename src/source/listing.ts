// A stage of the compiler as lines of text, each of which knows the source that it came from.

import type { Span } from "./source.js";

export interface ListingLine {
  /** With its indentation, and without a line break. */
  readonly text: string;
  /** The line is taken to come from the source line that holds `span.at`. */
  readonly span?: Span | undefined;
  /** For what is not the user's code, a title such as "the runtime". A viewer folds neighbours with one title away. */
  readonly fold?: string | undefined;
}

export type Listing = readonly ListingLine[];

export function listingText(listing: Listing): string {
  return listing.map(({ text }) => `${text}\n`).join("");
}
