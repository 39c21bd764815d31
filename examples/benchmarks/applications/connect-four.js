const searchDepth = Number(process.argv[2] ?? 7);

const ROWS = 6;
const COLUMNS = 7;
const WIN = 100000;
const board = Array.from({ length: ROWS }, () => new Array(COLUMNS).fill("."));
const filled = new Array(COLUMNS).fill(0);

const directions = [
  { dr: 0, dc: 1 },
  { dr: 1, dc: 0 },
  { dr: 1, dc: 1 },
  { dr: 1, dc: -1 },
];
const inside = (r, c) => r >= 0 && r < ROWS && c >= 0 && c < COLUMNS;
const other = (player) => (player === "X" ? "O" : "X");

function drop(column, player) {
  board[filled[column]++][column] = player;
}

function undo(column) {
  board[--filled[column]][column] = ".";
}

function runLength(r, c, dr, dc, player) {
  let n = 0;
  while (inside(r + dr, c + dc) && board[r + dr][c + dc] === player) {
    r += dr;
    c += dc;
    n++;
  }
  return n;
}

function wins(column, player) {
  const r = filled[column] - 1;
  for (const { dr, dc } of directions) {
    if (runLength(r, column, dr, dc, player) + runLength(r, column, 0 - dr, 0 - dc, player) >= 3) return true;
  }
  return false;
}

const weights = [0, 1, 8, 40];
function score(player) {
  let total = 0;
  for (let r = 0; r < ROWS; r++) {
    for (let c = 0; c < COLUMNS; c++) {
      for (const { dr, dc } of directions) {
        if (!inside(r + 3 * dr, c + 3 * dc)) continue;
        let mine = 0;
        let theirs = 0;
        for (let k = 0; k < 4; k++) {
          const cell = board[r + k * dr][c + k * dc];
          if (cell === player) mine++;
          else if (cell !== ".") theirs++;
        }
        if (theirs === 0) total += weights[mine];
        if (mine === 0) total -= weights[theirs];
      }
    }
  }
  return total;
}

const legalMoves = () => [3, 2, 4, 1, 5, 0, 6].filter((column) => filled[column] < ROWS);

let positions = 0;
function search(player, depth, alpha, beta) {
  positions++;
  const moves = legalMoves();
  if (depth === 0 || moves.length === 0) return { value: score(player), column: null };
  let best = { value: -2 * WIN, column: null };
  for (const column of moves) {
    drop(column, player);
    const value = wins(column, player) ? WIN + depth : -search(other(player), depth - 1, -beta, -alpha).value;
    undo(column);
    if (value > best.value) best = { value, column };
    if (value > alpha) alpha = value;
    if (alpha >= beta) break;
  }
  return best;
}

let player = "X";
let result = "a draw";
for (;;) {
  const { column } = search(player, searchDepth, -2 * WIN, 2 * WIN);
  if (column === null) break;
  drop(column, player);
  if (wins(column, player)) {
    result = `${player} wins`;
    break;
  }
  player = other(player);
}
for (const row of board.toReversed()) console.log(row.join(""));
console.log(`${result} after ${positions} positions`);
