function make(n, shift) {
  const rows = [];
  for (let i = 0; i < n; i++) {
    rows[i] = [];
    for (let j = 0; j < n; j++) rows[i][j] = i - j + shift;
  }
  return rows;
}
function multiply(a, b, n) {
  const product = [];
  for (let i = 0; i < n; i++) {
    product[i] = [];
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += a[i][k] * b[k][j];
      product[i][j] = sum;
    }
  }
  return product;
}
const n = 200;
let trace = 0;
for (let round = 1; round <= 30; round++) {
  const c = multiply(make(n, round), make(n, 2), n);
  for (let i = 0; i < n; i++) trace += c[i][i];
}
console.log(trace);
