// Strings by code point. JavaScript counts UTF-16 units, which is the same until a character beyond U+FFFF turns up.

const SURROGATE = /[\ud800-\udfff]/;

export class CodePoints {
  private mayDiffer = false;
  /** The last string measured, and where each of its code points starts. */
  private measured = "";
  private starts: number[] = [0];

  /** Every string that enters the program passes through here. */
  admit(text: string): string {
    this.mayDiffer ||= SURROGATE.test(text);
    return text;
  }

  private startsOf(text: string): readonly number[] | undefined {
    if (!this.mayDiffer || text.length < 2) return undefined;
    if (text !== this.measured) {
      this.starts = [0];
      let offset = 0;
      for (const character of text) {
        offset += character.length;
        this.starts.push(offset);
      }
    }
    this.measured = text;
    return this.starts;
  }

  length(text: string): number {
    const starts = this.startsOf(text);
    return starts === undefined ? text.length : starts.length - 1;
  }

  /** From 1, both ends included. */
  slice(text: string, first: number, last: number): string {
    const from = Math.max(first, 1) - 1;
    const until = Math.min(last, this.length(text));
    if (from >= until) return "";
    const starts = this.startsOf(text);
    return starts === undefined ? text.slice(from, until) : text.slice(starts[from], starts[until]);
  }

  /** -1, 0 or 1. */
  compare(left: string, right: string): number {
    if (left === right) return 0;
    if (!this.mayDiffer) return left < right ? -1 : 1;
    let index = 0;
    while (left[index] === right[index]) index++;
    return Math.sign((left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1));
  }
}
