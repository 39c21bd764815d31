function evens(limit) {
  const found = [];
  for (let n = 1; n <= limit; n++) found.push(2 * n);
  return found;
}
let total = 0;
for (let round = 1; round <= 5000; round++) {
  for (const n of evens(10000 + round)) total += n;
}
console.log(total);
