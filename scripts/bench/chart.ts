// The chart of the performance page: for each program, a bar for each match.

import { basename } from "node:path";
import { type Results, ratiosOf } from "./speed.js";

const [LEFT, TOP, BAR, GAP, LONGEST, WIDTH] = [130, 56, 13, 8, 540, 720];
const COLOURS = ["#5b47e0", "#1f9d8b", "#c2562b"];

export function chart({ matches, stems }: Results): string {
  const rows = stems.map((stem, index) => ({
    name: basename(stem),
    ratios: matches.map((match) => ratiosOf(match)[index] ?? 0),
  }));
  const unit = Math.round(LONGEST / Math.max(1, ...rows.flatMap(({ ratios }) => ratios)));
  const rowHeight = matches.length * BAR + GAP;
  const bottom = TOP + rows.length * rowHeight;
  const colour = (match: number): string | undefined => COLOURS[match % COLOURS.length];
  const legend = matches.map(
    (
      { title },
      match,
    ) => `<rect x="${LEFT + 200 * match}" y="32" width="11" height="11" rx="2" fill="${colour(match)}"/>
<text x="${LEFT + 200 * match + 16}" y="42">${title}</text>`,
  );
  const sorted = rows.toSorted((a, b) => (a.ratios[0] ?? 0) - (b.ratios[0] ?? 0));
  const bars = sorted.flatMap(({ name, ratios }, index) => {
    const top = TOP + index * rowHeight;
    return [
      `<text x="${LEFT - 8}" y="${top + (rowHeight - GAP) / 2 + 4}" text-anchor="end">${name}</text>`,
      ...ratios.map((ratio, match) => {
        const [y, length] = [top + match * BAR, Math.round(ratio * unit)];
        return `<rect x="${LEFT}" y="${y}" width="${length}" height="${BAR - 1}" rx="2" fill="${colour(match)}"/>
<text x="${LEFT + length + 6}" y="${y + 10}" font-size="11">${ratio.toFixed(2)}</text>`;
      }),
    ];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 24}" font-family="sans-serif" font-size="13" fill="#1f2030">
<title>Time of compiled D as a share of JavaScript's</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LEFT}" y="20" font-weight="bold">Time of compiled D as a share of JavaScript's (shorter is better)</text>
<path d="M${LEFT + unit} ${TOP - 4}V${bottom}" stroke="#9a9cb5" stroke-dasharray="4 3"/>
<text x="${LEFT + unit}" y="${bottom + 16}" text-anchor="middle">JavaScript</text>
${[...legend, ...bars].join("\n")}
</svg>
`;
}
