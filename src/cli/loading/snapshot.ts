// A snapshot of Binaryen's memory, once it has started and read the runtime. The build takes it, and the command
// restores it. It holds only the blocks that differ from those of a new instance. Numbers have 32 bits.
//
//   | address of the runtime's module | address of a block | its bytes | address of a block | its bytes | …

const NUMBER_BYTES = 4;
const BLOCK_BYTES = 16384;

function encoded(number: number): Buffer {
  const bytes = Buffer.alloc(NUMBER_BYTES);
  bytes.writeUInt32LE(number);
  return bytes;
}

/** A view of Binaryen's memory, whose name is minified. */
export function memoryOf({ exports }: WebAssembly.Instance): Buffer {
  const memory = Object.values(exports).find((exported) => exported instanceof WebAssembly.Memory);
  if (memory === undefined) throw new Error("Binaryen exports no memory");
  return Buffer.from(memory.buffer);
}

/** `before` and `after` are the whole memory. */
export function takeSnapshot(before: Buffer, after: Buffer, runtime: number): Buffer {
  if (after.length !== before.length) throw new Error("a snapshot cannot hold a memory that has grown");
  const parts = [encoded(runtime)];
  for (let address = 0; address < after.length; address += BLOCK_BYTES) {
    const block = after.subarray(address, address + BLOCK_BYTES);
    if (!block.equals(before.subarray(address, address + BLOCK_BYTES))) parts.push(encoded(address), block);
  }
  return Buffer.concat(parts);
}

export function restoreSnapshot(snapshot: Buffer, instance: WebAssembly.Instance): WebAssembly.Instance {
  const bytes = memoryOf(instance);
  for (let at = NUMBER_BYTES; at < snapshot.length; at += NUMBER_BYTES + BLOCK_BYTES)
    bytes.set(snapshot.subarray(at + NUMBER_BYTES, at + NUMBER_BYTES + BLOCK_BYTES), snapshot.readUInt32LE(at));
  return instance;
}

export function runtimeIn(snapshot: Buffer): number {
  return snapshot.readUInt32LE(0);
}
