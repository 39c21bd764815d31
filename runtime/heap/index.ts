// What compiled code may call. The compiler drops these exports, and with them all that a program leaves unused.
//
// A few, such as `compareRopes`, are called only by the runtime. Exporting them keeps their names, by which the linker
// can leave them out. src/mir/runtime-functions.ts says which they are.

export { collectsAlways, cursor, limit, refill } from "./allocator";
export { arrayGet, arrayNew, arrayRemove, arraySet, tryPopOwn } from "./arrays";
export { bigArithmetic, bigFromReal, bigToReal } from "./big/arithmetic";
export { hexadecimalLength, hexadecimalText, takeBig } from "./big/exchange";
export { startBigIntegers } from "./big/objects";
export { bigText } from "./big/text";
export * from "./boundary";
export { character, startCharacters } from "./characters";
export {
  caller,
  failField,
  failOperand,
  failOperands,
  failPlain,
  failWith,
  noteString,
  place,
  unlikely,
} from "./failures";
export { readInt, readLine, readReal } from "./input";
export { boxInt, unboxWide } from "./integers";
export { arrayAppend, arrayJoin, arrayPush } from "./joining";
export { arrayKeys, keyList } from "./keys";
export * from "./library";
export * from "./numbers";
export { compareRopes, stringCompare, stringEquals } from "./ordering";
export { endWrite, flush, stop, writeByte, writeInt, writeScalar, writeString } from "./output";
export {
  profileAccount,
  profileArray,
  profileCollector,
  profileCopy,
  profileGrowth,
  profileMiss,
  profileStart,
  profileTick,
} from "./profile";
export { arrayFill, arrayReserve, arrayTrim } from "./reserving";
export { popRoots, pushPointer, pushRoot, stackLimit, stackTop, startRoots } from "./roots";
export { joinAny, stringJoin } from "./ropes";
export { sliceOfRope, stringCharacter, stringSlice } from "./slices";
export { startHeap } from "./space";
export { tryFlatten } from "./strings";
export { anyText, scalarText } from "./text";
export { tupleFind, tupleJoin, tupleNew } from "./tuples";
export { logChange, materialise, versionGet } from "./versions";
