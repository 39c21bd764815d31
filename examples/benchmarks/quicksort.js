function sort(a, low, high) {
  if (low >= high) return;
  const pivot = a[(low + high) >> 1];
  let i = low;
  let j = high;
  while (i <= j) {
    while (a[i] < pivot) i++;
    while (a[j] > pivot) j--;
    if (i <= j) {
      const kept = a[i];
      a[i++] = a[j];
      a[j--] = kept;
    }
  }
  sort(a, low, j);
  sort(a, i, high);
}
const n = 3000000;
const a = [];
let seed = 42;
for (let i = 0; i < n; i++) {
  seed = (seed * 16807) % 2147483647;
  a.push(seed);
}
sort(a, 0, n - 1);
console.log(a[0], a[n / 2 - 1], a[n - 1]);
