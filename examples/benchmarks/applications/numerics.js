const rounds = Number(process.argv[2] ?? 200);

function makeMatrix(rows, columns, entry) {
  const matrix = [];
  for (let i = 0; i < rows; i++) {
    const row = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    matrix.push(row);
  }
  return matrix;
}

function solve(a) {
  const n = a.length;
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i][k]) > Math.abs(a[pivot][k])) pivot = i;
    [a[k], a[pivot]] = [a[pivot], a[k]];
    for (let i = k + 1; i < n; i++) {
      const factor = a[i][k] / a[k][k];
      for (let j = k; j <= n; j++) a[i][j] -= factor * a[k][j];
    }
  }
  const x = new Array(n).fill(0);
  for (let i = n - 1; i >= 0; i--) {
    let sum = 0;
    for (let j = i + 1; j < n; j++) sum += a[i][j] * x[j];
    x[i] = (a[i][n] - sum) / a[i][i];
  }
  return x;
}

const polynomial = (coefficients) => (x) => {
  let value = 0;
  for (const c of coefficients) value = value * x + c;
  return value;
};

function simpson(f, a, b, steps) {
  const h = (b - a) / (2 * steps);
  let sum = 0;
  for (let i = 1; i <= steps; i++) {
    const x = a + (2 * i - 1) * h;
    sum = sum + f(x - h) + 4 * f(x) + f(x + h);
  }
  return (sum * h) / 3;
}

function moved(state, slope, h) {
  const result = [];
  for (let i = 0; i < state.length; i++) result[i] = state[i] + h * slope[i];
  return result;
}

function rungeKutta(derivative, state, h, steps) {
  for (let step = 0; step < steps; step++) {
    const k1 = derivative(state);
    const k2 = derivative(moved(state, k1, h / 2));
    const k3 = derivative(moved(state, k2, h / 2));
    const k4 = derivative(moved(state, k3, h));
    for (let i = 0; i < state.length; i++) state[i] += (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
  }
  return state;
}

const lorenz = (s) => [10 * (s[1] - s[0]), s[0] * (28 - s[2]) - s[1], s[0] * s[1] - (8 / 3) * s[2]];
const predators = (s) => [s[0] * (1.1 - 0.4 * s[1]), s[1] * (0.1 * s[0] - 0.4)];

function heatAtCentre(n, edge, sweeps) {
  const plate = makeMatrix(n, n, (i) => (i === 0 ? edge : 0));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let i = 1; i < n - 1; i++) {
      for (let j = 1; j < n - 1; j++) {
        plate[i][j] = (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1]) / 4;
      }
    }
  }
  return plate[n / 2 - 1][n / 2 - 1];
}

let roots = 0;
let areas = 0;
let orbits = 0;
let heat = 0;
for (let round = 1; round <= rounds; round++) {
  const system = makeMatrix(70, 71, (i, j) => 1 / (1 + Math.abs(i - j)) + (i + j + 2) / (500 + round));
  for (const x of solve(system)) roots += x;
  areas += simpson(polynomial([1, -2, 0.5, round]), 0, 2, 4000);
  areas += simpson((x) => Math.sqrt(4.5 - x * x), 0, 2, 4000);
  orbits += rungeKutta(lorenz, [1, 1, round], 0.005, 1000)[2];
  orbits += rungeKutta(predators, [10, 5], 0.01, 1000)[0];
  heat += heatAtCentre(32, round, 80);
}
console.log([roots * 1000000, areas * 1000, orbits * 1000, heat * 1000].map(Math.floor).join(" "));
