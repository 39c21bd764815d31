// Every tag, offset and fixed address of a running module. This file is both AssemblyScript and
// TypeScript, so the runtime and the emitter read the same numbers.

// A value is 64 bits. Arithmetic only ever makes the NaNs 0x7FF8… and 0xFFF8…, so all bit patterns
// above those are free to mean something else:
//
//   0000 0000 0000 0000 … FFF8 0000 0000 0000   a real, as it is
//   FFFB FFF7 0000 000h                         none; h = 1 is a hole in an array
//   FFFB FFF8 0000 000b                         a boolean
//   FFFB FFF9 aaaa aaaa … FFFB FFFF aaaa aaaa   a reference: a tag and an address
//   FFFC 0000 0000 0000 … FFFF FFFF FFFF FFFF   an integer of 50 bits, plus FFFE 0000 0000 0000
//
// Boxing an integer is one addition, and one unsigned comparison tells whether it fitted. The tags of
// the two heap integers lie right below, so "is any integer" is one comparison too.
// The tags are the high 32 bits, written as signed numbers.
export const TAG_NONE = -0x40009;
export const TAG_BOOL = -0x40008;
/** A reference hidden from the program: to a helper object such as a shape, or to one rooted by its bare address. */
export const TAG_INTERNAL = -0x40007;
export const TAG_FUNC = -0x40006;
export const TAG_TUPLE = -0x40005;
export const TAG_ARRAY = -0x40004;
export const TAG_STRING = -0x40003;
/** An integer beyond 64 bits. Only programs with unbounded integers make one. */
export const TAG_BIG = -0x40002;
/** An integer of 51 to 64 bits. */
export const TAG_WIDE = -0x40001;
export const TAG_INLINE_INT = -0x40000;
export const INLINE_INT_BIAS = -0x20000;

// An object is a multiple of 8 bytes and starts with a 32-bit header:
//
//   31                    4      3      2      0
//   | size in 8-byte words | printing | layout |
export const WORD = 8;
export const LAYOUT_MASK = 7;
/** Set on the arrays and tuples that are being printed, to find cycles. */
export const PRINTING = 8;
export const SIZE_SHIFT = 4;
export const MAX_OBJECT_BYTES = 0x7ffffff8;

// Record: a tuple, a closure or a cell.   | header | descriptor | value 1 | value 2 | …
// The descriptor is a tuple's shape or a closure's code, both drawn below. A cell holds a variable that closures share.
export const LAYOUT_RECORD = 1;
export const RECORD_DESCRIPTOR = 4;
export const RECORD_VALUES = 8;

// Array.   | header | length | writable | store | count | history |
// The store is the object that holds the elements, and `count` is their number. A dense array keeps key k at
// store + 8k, for k up to `length`. The slot of an absent key holds a "hole", but the last slot never does. After
// `b := a + [x]`, b has taken over a's store, and a is an "old version" that still reads it (versions.ts). b's
// `history` then points to a log of its changes, and its `writable` is 0. An array that shares nothing has `history` 0,
// and `writable` equal to `length`. In a sparse array, and in an old version, `length` and `writable` are both 0. So
// compiled code reads up to `length` and writes up to `writable`, and leaves all else to the runtime.
export const LAYOUT_ARRAY = 2;
export const ARRAY_LENGTH = 4;
export const ARRAY_WRITABLE = 8;
export const ARRAY_STORE = 12;
export const ARRAY_COUNT = 16;
export const ARRAY_HISTORY = 20;
export const ARRAY_BYTES = 24;

// Items, the store of a dense array.   | header | used | value 1 | value 2 | … | spare room
// `used` equals the array's `writable` just when the array is dense and has the store to itself.
export const LAYOUT_ITEMS = 3;
export const STORE_USED = 4;
export const STORE_DATA = 8;

// Window, the store of a sparse array whose keys are close together, such as a queue.
//   | header | used | base | value at key base + 2 | value at key base + 3 | … | spare room
// Key k is at store + 8(k - base). `base` itself fills slot 1, so the values start at slot 2.
export const LAYOUT_WINDOW = 7;
export const WINDOW_BASE = 8;

// Table, the store of any other sparse array.
//   | header | shift | is scrambled | has bounds | crowding | key | value | key | value | … | bounds on the keys …
// It is a hash table of 2^(64 - shift) entries (tables.ts). `crowding` measures long probe sequences. When it gets too
// high the table is "scrambled": rehashed with a stronger hash. The bounds are a tree for finding the highest key.
export const LAYOUT_TABLE = 4;
export const TABLE_SHIFT = 4;
export const TABLE_IS_SCRAMBLED = 8;
export const TABLE_HAS_BOUNDS = 10;
export const TABLE_CROWDING = 12;
export const TABLE_ENTRIES = 16;

// A string has one of three forms. `length` counts bytes of UTF-8.
//   short   | header | length        | address of the bytes | code points | the bytes …
//   view    | header | length        | address of the bytes | code points | buffer | code points before it |
//   rope    | header | length + ROPE | reads                | code points | head | body | tail | end limit |
// So `length` equals `code points` just when the bytes are side by side and all ASCII.
// A rope is head + body + tail, and `end limit` is the most bytes that its head or its tail may have (ropes.ts).
// `reads` adds up the cost of reading the rope, which is flattened when that exceeds the cost of a copy (slices.ts).
export const LAYOUT_STRING = 5;
export const STRING_LENGTH = 4;
export const STRING_BYTES = 8;
export const STRING_CODE_POINTS = 12;
export const STRING_INLINE = 16;
/** A string is short just when it has at most this many bytes. */
export const LONGEST_SHORT = 48;
export const VIEW_BUFFER = 16;
export const VIEW_FIRST = 20;
export const VIEW_BYTES = 24;
export const ROPE = -0x80000000;
export const ROPE_READS = 8;
export const ROPE_HEAD = 16;
export const ROPE_BODY = 20;
export const ROPE_TAIL = 24;
export const ROPE_END_LIMIT = 28;
export const ROPE_BYTES = 32;

// Buffer, a raw object with the bytes of views.   | header | used | capacity | indexed | bytes … | index …
// Entry n of the index is the offset of code point n * INDEX_STEP. The first `indexed` entries are filled.
// A buffer that holds only ASCII may have no index, and then `indexed` is 0.
export const BUFFER_CAPACITY = 8;
export const BUFFER_INDEXED = 12;
export const BUFFER_DATA = 16;
export const INDEX_STEP = 16;
/** Bytes are copied in whole words, so this many may be written past their end. Whatever holds text leaves room for them. */
export const OVERRUN = 7;

// Raw: no references.   | header | used | bytes …
// A wide integer holds its 8 bytes, and big/objects.ts draws a big one.
export const LAYOUT_RAW = 6;

// Shape.   | header | type code | name 1 | name 2 | …
// A name is the address of a string, and equal names have equal addresses; 0 is no name.
export const LAYOUT_SHAPE = 0;
export const SHAPE_TYPE = 4;
export const SHAPE_NAMES = 8;

// Code, always static.   | index in the function table | parameter count | address of the name |
export const CODE_INDEX = 0;
export const CODE_ARITY = 4;
export const CODE_NAME = 8;
export const VARIADIC = -1;

// Memory:  | null | scratch | output | WASI | characters | global roots | constants | shadow stack | heap | marks | mark stack
/** Room for a number or a short text in transit, as to or from the host. Any runtime call may overwrite it. */
export const SCRATCH = 16;
export const SCRATCH_END = 80;
export const OUTPUT = 128;
export const OUTPUT_BYTES = 16384;
/** The constants and buffers of a module built for WASI. Other modules leave it untouched. */
export const WASI_DATA = OUTPUT + OUTPUT_BYTES + 32;
export const WASI_DATA_BYTES = 16384;

// Characters.   | "" | U+0000 | U+0001 | … | U+10FFFF |
// The only object for each string of at most one code point. An entry is filled when it is first wanted,
// and the pages of those that never are cost nothing.
export const CHARACTER_SHIFT = 5;
export const CHARACTER_BYTES = 1 << CHARACTER_SHIFT;
export const EMPTY_STRING = WASI_DATA + WASI_DATA_BYTES;
export const CHARACTERS = EMPTY_STRING + CHARACTER_BYTES;
export const CHARACTERS_END = CHARACTERS + 0x110000 * CHARACTER_BYTES;

/** Two roots of the runtime's own, for the text that it is putting together. */
export const TEXT_ROOTS = CHARACTERS_END;
export const GLOBAL_ROOTS = TEXT_ROOTS + 2 * WORD;
/** Room beyond the shadow stack's limit, for the few roots that are pushed without a check. */
export const STACK_SLACK = 1024;
export const PAGE_BYTES = 65536;
