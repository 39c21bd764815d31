function product(first, last) {
  if (first === last) return BigInt(first);
  const middle = Math.floor((first + last) / 2);
  return product(first, middle) * product(middle + 1, last);
}
for (let i = 1; i <= 100; i++) {
  const half = product(1, 65 * i);
  console.log(String((product(1, 130 * i) / (half * half)) % 1000000007n));
}
