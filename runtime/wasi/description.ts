// Reads the program's description: static data from the compiler, which says how to print its reals, and has the texts
// of its errors. layout.ts defines the format.

let root: usize = 0;

export function startDescription(address: usize): void {
  root = address;
}

/** The number of words in a list, or of bytes in a text. */
export function lengthOf(list: usize): u32 {
  return load<u32>(list);
}

export function field(list: usize, position: u32): i32 {
  return load<i32>(list + position * 4, 4);
}

export function programField(position: u32): usize {
  return field(root, position);
}

export function bytesOfText(text: usize): usize {
  return text + 4;
}
