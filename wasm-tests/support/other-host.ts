// A host that follows docs/module-format.md, and shares no code with dwasm's own.

import { inflateSync } from "node:zlib";

const HALTED = Symbol("halted");

function realText(
  value,
  style = { digits: "double", plain: [-6, 20], exponent: "short", infinity: "inf", nan: "nan" },
) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? style.nan : (value < 0 ? "-" : "") + style.infinity;
  const counts =
    typeof style.digits === "number" ? [style.digits] : Array.from({ length: 17 }, (_, index) => index + 1);
  const identifies = (count) => (style.digits === "single" ? Math.fround : Number)(value.toPrecision(count)) === value;
  const rounded = Number(value.toPrecision(counts.find(identifies) ?? counts[0]));
  const [mantissa, power] = rounded.toExponential().split("e");
  const pointed = (text) => (text.includes(".") ? text : `${text}.0`);
  if (power >= style.plain[0] && power <= style.plain[1]) return pointed(String(rounded));
  if (style.exponent === "pointed") return `${pointed(mantissa)}E${Number(power)}`;
  return `${mantissa}e${power[0]}${power.slice(1).padStart(style.exponent === "padded" ? 2 : 1, "0")}`;
}

function failureText(table, { failure, a, b }, notes) {
  const [place, messages, subject] = table.failures[failure];
  const [file, line, column] = table.places[place];
  const { text } = table.messages[messages].find((message) => (message.a ?? a) === a && (message.b ?? b) === b);
  const values = { a, b, subject: table.strings[subject], notes: notes.join(", ") };
  const filled = text.replace(/\{(\w+):?(\w*)\}/g, (_, name, noun) => {
    const value = values[name];
    return noun === "type" ? table.types[value] : noun ? `${value} ${noun}${value === 1 ? "" : "s"}` : value;
  });
  return `${table.strings[file]}:${line}:${column}: runtime error: ${filled}`;
}

export function runElsewhere(wasm, input = "") {
  const module = new WebAssembly.Module(wasm);
  const section = (name) => Buffer.from(WebAssembly.Module.customSections(module, name)[0]);
  const settings = JSON.parse(section("dwasm"));
  if (settings.version > 2) throw new Error("unknown format");
  const memory = () => Buffer.from(exports.memory.buffer);
  const textAt = (address, length) => memory().toString("utf8", address, address + length);
  const notes = [];
  let output = "";
  let ready = "";
  let unread = input;

  const reply = (value, result) => {
    if (typeof value === "string" || (typeof value === "bigint" && BigInt.asIntN(64, value) !== value)) {
      ready = value.toString(16);
      return Buffer.byteLength(ready);
    }
    if (typeof value === "bigint") memory().writeBigInt64LE(value, result);
    else memory().writeDoubleLE(value, result);
    return -1;
  };
  const integer = (address, length) => {
    if (length === 0) return memory().readBigInt64LE(address);
    const text = textAt(address, length);
    return BigInt(`0x${text.replace("-", "")}`) * (text.startsWith("-") ? -1n : 1n);
  };
  const host = {
    write(address, length) {
      output += textAt(address, length);
      return 0;
    },
    formatReal: (value, address) => memory().write(realText(value, settings.reals), address),
    read(what, result) {
      const [taken, text] = (what === 2 ? /^(?=[\s\S])(.*)\n?/ : /^\s*(\S+)(?:[ \t]*\n)?/).exec(unread) ?? [];
      if (taken === undefined) return -2;
      unread = unread.slice(taken.length);
      if (what === 2) return reply(text);
      if (what === 0 ? /^-?\d+$/.test(text) : !Number.isNaN(Number(text)))
        return reply((what === 0 ? BigInt : Number)(text), result);
      notes.push(text);
      memory().writeInt32LE(Number.isNaN(Number(text)) ? 0 : 1, result);
      return -3;
    },
    bigint(operation, left, leftLength, right, rightLength, result) {
      if (operation === 8) return reply(BigInt(memory().readDoubleLE(left)), result);
      const x = integer(left, leftLength);
      if (operation > 6) return reply((operation === 7 ? Number : String)(x), result);
      const y = integer(right, rightLength);
      const remainder = () => ((x % y) + y) % y;
      const results = [
        () => x + y,
        () => x - y,
        () => x * y,
        () => (x - remainder()) / y,
        remainder,
        () => x / y,
        () => BigInt((x > y) - (x < y)),
      ];
      return reply(results[operation](), result);
    },
    take: (address) => memory().write(ready, address),
    note: (address, length) => notes.push(textAt(address, length)),
    fail(failure, a, b) {
      throw { failure, a: Number(a), b: Number(b) };
    },
    halt() {
      throw HALTED;
    },
    heapChanged() {},
  };
  const { exports } = new WebAssembly.Instance(module, { host });
  try {
    exports.run(64 << 20);
  } catch (thrown) {
    exports.flush();
    if (thrown !== HALTED)
      return { output, error: failureText(JSON.parse(inflateSync(section("dwasm.errors"))), thrown, notes) };
  }
  return { output };
}
