/* Solves scrambled fifteen puzzles in the fewest moves, by iterative deepening
   A* with Manhattan distance and linear conflicts. Every solution is replayed
   as a check. The size is the number of puzzles. */
const size = Number(process.argv[2] ?? 270);

const N = 4;
const CELLS = N * N;
const SCRAMBLE = 36;
const FOUND = -1;

let state = 987654321;
function rand(n) {
  state = (state * 16807) % 2147483647;
  return state % n;
}

// Cells are numbered 0 to 15, tile t belongs in cell t - 1, and the blank is 0.
const rowOf = (cell) => Math.floor(cell / N);
const colOf = (cell) => cell % N;

const moves = [];
for (let cell = 0; cell < CELLS; cell++) {
  const list = [];
  if (rowOf(cell) > 0) list.push({ to: cell - N, letter: "U" });
  if (rowOf(cell) < N - 1) list.push({ to: cell + N, letter: "D" });
  if (colOf(cell) > 0) list.push({ to: cell - 1, letter: "L" });
  if (colOf(cell) < N - 1) list.push({ to: cell + 1, letter: "R" });
  moves.push(list);
}

const distance = Array.from({ length: CELLS - 1 }, (_, home) =>
  Array.from({ length: CELLS }, (_, cell) => Math.abs(rowOf(home) - rowOf(cell)) + Math.abs(colOf(home) - colOf(cell))),
);

const solvedBoard = () => Array.from({ length: CELLS }, (_, cell) => (cell + 1) % CELLS);

function scrambled() {
  const board = solvedBoard();
  let blank = CELLS - 1,
    previous = -1,
    done = 0;
  while (done < SCRAMBLE) {
    const { to } = moves[blank][rand(moves[blank].length)];
    if (to === previous) continue;
    board[blank] = board[to];
    board[to] = 0;
    previous = blank;
    blank = to;
    done++;
  }
  return board;
}

function manhattan(board) {
  let sum = 0;
  for (let cell = 0; cell < CELLS; cell++) {
    if (board[cell] !== 0) sum += distance[board[cell] - 1][cell];
  }
  return sum;
}

// Two tiles in their own line but in the wrong order cost two more moves.
// Counting that once for a line keeps the estimate from being too high.
function rowConflict(board, row) {
  let highest = 0;
  for (let col = 0; col < N; col++) {
    const tile = board[row * N + col];
    if (tile !== 0 && rowOf(tile - 1) === row) {
      if (tile < highest) return 2;
      highest = tile;
    }
  }
  return 0;
}

function colConflict(board, col) {
  let highest = 0;
  for (let row = 0; row < N; row++) {
    const tile = board[row * N + col];
    if (tile !== 0 && colOf(tile - 1) === col) {
      if (tile < highest) return 2;
      highest = tile;
    }
  }
  return 0;
}

function conflicts(board) {
  let sum = 0;
  for (let line = 0; line < N; line++) sum += rowConflict(board, line) + colConflict(board, line);
  return sum;
}

let nodes = 0;

// Gives FOUND, or else the lowest estimate that was over the bound.
function search(board, path, blank, previous, away, bound) {
  nodes++;
  if (away === 0) return FOUND;
  const estimate = path.length + away + conflicts(board);
  if (estimate > bound) return estimate;
  let lowest = 1000;
  for (const { to, letter } of moves[blank]) {
    if (to === previous) continue;
    const tile = board[to];
    const change = distance[tile - 1][blank] - distance[tile - 1][to];
    board[blank] = tile;
    board[to] = 0;
    path.push(letter);
    const result = search(board, path, to, blank, away + change, bound);
    if (result === FOUND) return FOUND;
    path.pop();
    board[to] = tile;
    board[blank] = 0;
    lowest = Math.min(lowest, result);
  }
  return lowest;
}

function solve(start) {
  const board = [...start],
    path = [];
  let bound = manhattan(board) + conflicts(board);
  while (bound !== FOUND) bound = search(board, path, board.indexOf(0), -1, manhattan(board), bound);
  return path.join("");
}

function replay(start, solution) {
  const board = [...start];
  let blank = board.indexOf(0);
  for (const letter of solution) {
    const { to } = moves[blank].find((move) => move.letter === letter);
    board[blank] = board[to];
    board[to] = 0;
    blank = to;
  }
  return manhattan(board) === 0;
}

const lengths = new Map();
let verified = 0;
let hardest = { nodes: 0, board: [], solution: "" };
for (let i = 0; i < size; i++) {
  const board = scrambled();
  const before = nodes;
  const solution = solve(board);
  if (replay(board, solution)) verified++;
  lengths.set(solution.length, (lengths.get(solution.length) ?? 0) + 1);
  if (nodes - before > hardest.nodes) hardest = { nodes: nodes - before, board, solution };
}

console.log(`solved ${verified} of ${size} in ${nodes} nodes`);
const histogram = [...lengths].sort((a, b) => a[0] - b[0]).map(([n, count]) => `${n}:${count}`);
console.log(`lengths ${histogram.join(" ")}`);
console.log(`hardest ${hardest.board.join(" ")}`);
console.log(`took ${hardest.nodes} nodes: ${hardest.solution}`);
