// Errors for the library's options about a source. JavaScript callers have no type checker to tell them.

import { wrongType } from "../../runtime/host/wrong-type.js";

export function checkSourceOptions(options: { readonly fileName?: unknown }): void {
  if (options === null) throw wrongType("options", "an object", options);
  const { fileName = "" } = options;
  if (typeof fileName !== "string") throw wrongType("fileName", "a string", fileName);
}
