// The text of a real. D and the other source languages print reals differently, but only in the choices of RealStyle.

export interface RealStyle {
  /** The shortest digits that identify a double or a single, or a number of significant digits. */
  readonly digits: "double" | "single" | number;
  /** The least and greatest power of ten written without an exponent. */
  readonly plain: readonly [number, number];
  /** "short" is 1e+21, "padded" is 1e+06, "pointed" is 1.0E7. */
  readonly exponent: "short" | "padded" | "pointed";
  readonly infinity: string;
  readonly nan: string;
}

export const DEFAULT_REAL_STYLE: RealStyle = {
  digits: "double",
  plain: [-6, 20],
  exponent: "short",
  infinity: "inf",
  nan: "nan",
};

/** `toExponential` rounds an exact tie up; C rounds it to the even digit. */
function roundedToEven(size: number, digits: number): string {
  const [exact = "", power] = size.toExponential(100).split("e");
  const kept = exact.slice(0, digits + 1);
  const isTie = /^50*$/.test(exact.slice(digits + 1));
  return isTie && /[02468]$/.test(kept) ? `${kept}e${power}` : size.toExponential(digits - 1);
}

function scientific(size: number, digits: RealStyle["digits"]): string {
  if (digits === "double") return size.toExponential();
  if (digits !== "single") return roundedToEven(size, digits);
  for (let fraction = 0; fraction < 8; fraction++) {
    const text = size.toExponential(fraction);
    if (Math.fround(Number(text)) === size) return text;
  }
  return size.toExponential(8);
}

function magnitudeText(size: number, style: RealStyle): string {
  if (size === 0) return "0.0";
  if (size === Number.POSITIVE_INFINITY) return style.infinity;
  const [mantissa = "", powerText] = scientific(size, style.digits).split("e");
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const power = Number(powerText);
  if (power >= style.plain[0] && power <= style.plain[1]) {
    if (power < 0) return `0.${"0".repeat(-power - 1)}${digits}`;
    return `${digits.slice(0, power + 1).padEnd(power + 1, "0")}.${digits.slice(power + 1) || "0"}`;
  }
  if (style.exponent === "pointed") return `${digits[0]}.${digits.slice(1) || "0"}E${power}`;
  const powerDigits = String(Math.abs(power)).padStart(style.exponent === "padded" ? 2 : 1, "0");
  return `${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${power < 0 ? "-" : "+"}${powerDigits}`;
}

export function formatReal(value: number, style: RealStyle): string {
  if (Number.isNaN(value)) return style.nan;
  if (Object.is(value, -0)) return "-0.0";
  if (style === DEFAULT_REAL_STYLE && Math.abs(value) < 1e21) {
    // JavaScript's own layout, and several times as fast as the general case.
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  return (value < 0 ? "-" : "") + magnitudeText(Math.abs(value), style);
}
