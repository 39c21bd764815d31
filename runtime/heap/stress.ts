// The checks and counts of --gc-stress, which collects at every allocation and verifies the heap against layout.ts. The
// runtime is built twice, with and without STRESS, so other modules carry none of this.

import { FAILURE_CORRUPT_HEAP } from "../protocol";
import { FORM_EVENT_COUNTS } from "./forms";
import { fail } from "./host";
import {
  ARRAY_COUNT,
  ARRAY_HISTORY,
  ARRAY_LENGTH,
  ARRAY_STORE,
  ARRAY_WRITABLE,
  CHARACTERS_END,
  EMPTY_STRING,
  LAYOUT_ARRAY,
  LAYOUT_ITEMS,
  LAYOUT_RAW,
  LAYOUT_RECORD,
  LAYOUT_STRING,
  LAYOUT_TABLE,
  LAYOUT_WINDOW,
  STORE_DATA,
  STORE_USED,
  STRING_CODE_POINTS,
  TAG_ARRAY,
  TAG_BIG,
  TAG_FUNC,
  TAG_STRING,
  TAG_TUPLE,
  TAG_WIDE,
  WORD,
} from "./layout";
import { findMark, heapBase, heapEnd, isMarked } from "./space";
import { addressOf, HOLE, isReference, layoutOf, sizeOf, slotsOf, tagOf } from "./values";

/** The byte that fills freed memory. As a header or as an address, a word of it is far too large for a small heap. */
const POISON: u8 = 0xdf;

/** Counts an event of forms.ts, for the tests' coverage. In the plain runtime it does nothing. */
export function countEvent(event: i32): void {
  if (STRESS) store<u32>(FORM_EVENT_COUNTS + event * 4, load<u32>(FORM_EVENT_COUNTS + event * 4) + 1);
}

function expect(condition: bool, object: usize): void {
  if (!condition) fail(FAILURE_CORRUPT_HEAP, object, 0);
}

export function checkObject(object: usize): void {
  expect(object < heapEnd && object % WORD === 0, object);
  expect(sizeOf(object) > 0 && sizeOf(object) <= heapEnd - object, object);
}

function checkString(string: usize): void {
  expect(layoutOf(string) === LAYOUT_STRING, string);
  const isInTable = string >= usize(EMPTY_STRING) && string < usize(CHARACTERS_END);
  expect(isInTable === load<u32>(string, STRING_CODE_POINTS) <= 1, string);
}

function checkValue(value: u64): void {
  if (!isReference(value)) return;
  const object = addressOf(value);
  const tag = tagOf(value);
  expect(object < heapBase || isMarked(object), object);
  if (tag === TAG_ARRAY) expect(layoutOf(object) === LAYOUT_ARRAY, object);
  if (tag === TAG_STRING) checkString(object);
  if (tag === TAG_TUPLE || tag === TAG_FUNC) expect(layoutOf(object) === LAYOUT_RECORD, object);
  if (tag === TAG_WIDE || tag === TAG_BIG) expect(layoutOf(object) === LAYOUT_RAW, object);
}

function checkArray(array: usize): void {
  const storage = usize(load<u32>(array, ARRAY_STORE));
  const length = load<u32>(array, ARRAY_LENGTH);
  const writable = load<u32>(array, ARRAY_WRITABLE);
  const isShared = load<u32>(array, ARRAY_HISTORY) !== 0;
  expect(isMarked(storage) && writable === (isShared ? 0 : length), array);
  const isDense = layoutOf(storage) === LAYOUT_ITEMS;
  // Compiled code pushes an element inline when the array's `writable` equals the `used` of its store, the object with
  // its elements. So they must be equal just when the array is dense and no other array shares the store.
  expect((writable === load<u32>(storage, STORE_USED)) === (isDense && !isShared), array);
  expect(isDense ? length <= load<u32>(storage, STORE_USED) : length === 0, array);
  if (!isDense) return;
  let count: u32 = 0;
  for (let key: u32 = 1; key <= length; key++) if (load<u64>(storage + key * WORD) !== HOLE) count++;
  expect(count === load<u32>(array, ARRAY_COUNT), array);
  expect(length === 0 || load<u64>(storage + length * WORD) !== HOLE, array);
}

function checkContents(object: usize): void {
  const layout = layoutOf(object);
  let values: u32 = 0;
  if (layout === LAYOUT_ARRAY) checkArray(object);
  if (layout === LAYOUT_RECORD || layout === LAYOUT_TABLE) values = slotsOf(object);
  if (layout === LAYOUT_ITEMS || layout === LAYOUT_WINDOW) values = load<u32>(object, STORE_USED);
  expect(values <= slotsOf(object), object);
  for (let index: u32 = 0; index < values; index++) checkValue(load<u64>(object + index * WORD, STORE_DATA));
}

/** Walks the whole heap: live runs must be sound objects end to end, and free runs are poisoned. */
export function verifyAndPoison(): void {
  let address = heapBase;
  while (address < heapEnd) {
    const liveEnd = findMark(address, heapEnd, false);
    for (; address < liveEnd; address += sizeOf(address)) {
      checkObject(address);
      checkContents(address);
    }
    expect(address === liveEnd, address);
    address = findMark(liveEnd, heapEnd, true);
    memory.fill(liveEnd, POISON, address - liveEnd);
  }
}
