// The ways in which an operation can fail, each with the details `a` and `b` that its messages may use.

export type Fault =
  /** An operand of the wrong kind: its type code, and its position from 0. */
  | "operand"
  /** An operator that does not take this pair: their type codes. */
  | "operands"
  | "overflow"
  | "zeroDivisor"
  /** A result that does not exist, such as the square root of -1. Each primitive has its own details. */
  | "domain"
  /** An array key below 1: the key. */
  | "key"
  /** An array key above the highest 64-bit integer. */
  | "hugeKey"
  /** A tuple without the element: its type code and its length. Its names are the notes. */
  | "element"
  /** Two joined tuples with a name in common, which is the note. */
  | "repeatedName"
  /** A call with the wrong number of arguments: how many were wanted, and how many given. */
  | "arity"
  /** A word of input that is not the number asked for, which is the note. */
  | "input"
  | "raised";
