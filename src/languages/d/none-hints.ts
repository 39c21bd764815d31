// Says where a none came from, when an operation refuses one and the source shows its likely origin.

import type { Message } from "../../../runtime/host/messages.js";
import { TYPE_NONE } from "../../../runtime/protocol.js";
import type { Messages } from "../../ir/nodes.js";
import { NONE_SOURCES } from "./messages.js";

export const READERS = ["readInt", "readReal", "readString"];
const TEST = "test for that with 'is none'";

/** The predeclared functions that give none when they have no answer. */
export const NONE_GIVERS: ReadonlyMap<string, string> = new Map([
  ...READERS.map((name) => [name, `${name} gives none at the end of input; ${TEST}`] as const),
  ["number", `number(s) gives none if s is not a number; ${TEST}`],
  ["find", `find(s, part) gives none if the part is not there; ${TEST}`],
]);

const WITH_READERS = `${NONE_SOURCES}; the readers give none at the end of input`;

type Details = Pick<Message, "a" | "b">;

/**
 * `origins` has one of NONE_GIVERS' hints for each operand that is known to come from there. In a program that
 * reads, any other none may be a reader's too, by way of a call or an array.
 */
export function explainNone(messages: Messages, origins: readonly (string | undefined)[], reads: boolean): Messages {
  if (origins.some((hint) => hint !== undefined)) return reworded(messages, origins, reads);
  if (!reads) return messages;
  const known = forReadingPrograms.get(messages) ?? reworded(messages, [], true);
  forReadingPrograms.set(messages, known);
  return known;
}

/** Most sites have the same few sets of messages, and can share the reworded ones too. */
const forReadingPrograms = new WeakMap<Messages, Messages>();

function reworded(messages: Messages, origins: readonly (string | undefined)[], reads: boolean): Messages {
  const explained = (usual: readonly Message[], detailsAt: (position: number) => Details): Message[] => [
    ...origins.flatMap((hint, position) => {
      const details = detailsAt(position);
      const chosen = usual.find(({ a = details.a, b = details.b }) => a === details.a && b === details.b);
      return hint === undefined || chosen === undefined ? [] : { ...details, text: chosen.text, hint };
    }),
    ...usual.map((message) => (reads && message.hint === NONE_SOURCES ? { ...message, hint: WITH_READERS } : message)),
  ];
  const { operand, operands } = messages;
  return {
    ...messages,
    ...(operand && { operand: explained(operand, (position) => ({ a: TYPE_NONE, b: position })) }),
    ...(operands && { operands: explained(operands, (side) => (side === 0 ? { a: TYPE_NONE } : { b: TYPE_NONE })) }),
  };
}
