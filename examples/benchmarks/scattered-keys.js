const counts = new Map();
let seed = 1;
for (let i = 0; i < 8000000; i++) {
  seed = (seed * 16807) % 2147483647;
  const key = Math.floor(seed / 8192) * 4001 + 1;
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
console.log(counts.size, counts.get(1));
