// The few facts about characters that JavaScript would otherwise supply.

export const REPLACEMENT_CHARACTER = 0xfffd;
export const BYTE_ORDER_MARK = 0xfeff;
export const LINE_FEED = 0x0a;

export function isBetween(value: u32, first: u32, last: u32): bool {
  return value - first <= last - first;
}

/** Whether JavaScript's `\s` matches the character. */
export function isBlank(code: u32): bool {
  if (code < 0x80) return code === 0x20 || isBetween(code, 0x09, 0x0d);
  if (isBetween(code, 0x2000, 0x200a) || isBetween(code, 0x2028, 0x2029) || code === BYTE_ORDER_MARK) return true;
  return code === 0xa0 || code === 0x1680 || code === 0x202f || code === 0x205f || code === 0x3000;
}

/** As `printable` in runtime/host/report.ts: no control character, line separator or bidirectional control. */
export function isPrintable(code: u32): bool {
  return !(
    code < 0x20 ||
    isBetween(code, 0x7f, 0x9f) ||
    isBetween(code, 0x2028, 0x202e) ||
    isBetween(code, 0x2066, 0x2069)
  );
}

/** Steps over one character of valid UTF-8. */
export function nextCharacter(address: usize): usize {
  return address + max(clz(~(u32(load<u8>(address)) << 24)), 1);
}
