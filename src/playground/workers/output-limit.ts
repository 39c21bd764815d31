// Only so much of the latest output is kept, at each stage on its way to the page.

export const MOST_OUTPUT_CHARACTERS = 200_000;

/** One character more than the page keeps, which tells it that something was left out. */
export function endOfOutput(text: string): string {
  return text.slice(-MOST_OUTPUT_CHARACTERS - 1);
}
