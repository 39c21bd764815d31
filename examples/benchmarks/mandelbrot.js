function escapes(cr, ci) {
  let zr = 0;
  let zi = 0;
  for (let turn = 0; turn < 200; turn++) {
    const next = zr * zr - zi * zi + cr;
    zi = 2 * zr * zi + ci;
    zr = next;
    if (zr * zr + zi * zi > 4) return true;
  }
  return false;
}
const size = 1800;
let inside = 0;
for (let y = 0; y < size; y++) {
  for (let x = 0; x < size; x++) {
    if (!escapes((3 * x) / size - 2, (3 * y) / size - 1.5)) inside++;
  }
}
console.log(inside);
