// The names of a function's locals, which Binaryen's type declarations leave out.

import binaryen from "binaryen";

interface LocalNames {
  getNumLocals(target: binaryen.FunctionRef): number;
  hasLocalName(target: binaryen.FunctionRef, index: number): boolean;
  getLocalName(target: binaryen.FunctionRef, index: number): string;
  setLocalName(target: binaryen.FunctionRef, index: number, name: string): void;
}

const { Function: functions } = binaryen as unknown as { Function: LocalNames };

export const { setLocalName } = functions;

export function copyLocalNames(from: binaryen.FunctionRef, to: binaryen.FunctionRef): void {
  for (let index = 0; index < functions.getNumLocals(to); index++)
    if (functions.hasLocalName(from, index)) setLocalName(to, index, functions.getLocalName(from, index));
}
