// The functions behind src/ir/runtime-primitives.ts, which says what each takes and gives.

import { failOperand } from "./failures";

export function refuseOperand(failure: i32, value: u64): void {
  failOperand(failure, value, 0);
}
