let [current, next] = [0n, 1n];
for (let i = 0; i < 230000; i++) {
  const sum = current + next;
  current = next;
  next = sum;
}
console.log(String(current));
