// The chart of the performance page: for each program, the time of compiled D as a share of Node's.

import { COMPILED, NODE, type Row, ratio } from "./speed.js";

const [LEFT, TOP, ROW_HEIGHT, UNIT, WIDTH] = [150, 44, 24, 340, 720];

export function chart(rows: readonly Row[]): string {
  const shares = rows
    .map((row) => ({ name: row.name, share: ratio(row, COMPILED, NODE) }))
    .sort((a, b) => a.share - b.share);
  const bottom = TOP + shares.length * ROW_HEIGHT;
  const bars = shares.map(({ name, share }, index) => {
    const y = TOP + index * ROW_HEIGHT;
    const length = Math.round(Math.min(share * UNIT, WIDTH - LEFT - 50));
    return `<text x="${LEFT - 8}" y="${y + 14}" text-anchor="end">${name}</text>
<rect x="${LEFT}" y="${y + 2}" width="${length}" height="16" rx="2" fill="${share <= 1 ? "#5b47e0" : "#c2562b"}"/>
<text x="${LEFT + length + 6}" y="${y + 14}">${share.toFixed(2)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="13" fill="#1f2030">
<title>Time of compiled D as a share of JavaScript's on Node</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LEFT}" y="24" font-weight="bold">Time of compiled D ÷ JavaScript on Node (shorter is better)</text>
<path d="M${LEFT + UNIT} ${TOP - 4}V${bottom + 4}" stroke="#9a9cb5" stroke-dasharray="4 3"/>
<text x="${LEFT + UNIT}" y="${bottom + 20}" text-anchor="middle">Node</text>
${bars.join("\n")}
</svg>
`;
}
