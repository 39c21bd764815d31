function pairAt(n) {
  if (n === 0) return [0n, 1n];
  const [a, b] = pairAt(Math.floor(n / 2));
  const [even, odd] = [a * (2n * b - a), a * a + b * b];
  return n % 2 === 0 ? [even, odd] : [odd, even + odd];
}
for (let i = 1; i <= 100; i++) console.log(String(pairAt(2300 * i)[0]));
