// The input of the idioms in idioms/.

const PIECE = " 123456789".repeat(100);

/**
 * A line with the size, and then one of twice that many characters, which holds numbers. That line comes in pieces,
 * as from a pipe, and costs nothing unless it is read.
 */
export function idiomInput(size: number, before = ""): () => string | undefined {
  let pieces = 0;
  return () => {
    if (pieces++ === 0) return `${before}${size}\n`;
    return (pieces - 1) * PIECE.length <= 2 * size ? PIECE : undefined;
  };
}
