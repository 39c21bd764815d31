function countPrimes(limit) {
  const isPrime = new Array(limit + 1).fill(true);
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (isPrime[i]) {
      count++;
      for (let multiple = i + i; multiple <= limit; multiple += i) isPrime[multiple] = false;
    }
  }
  return count;
}
let total = 0;
for (let round = 1; round <= 100; round++) total += countPrimes(300000 + round);
console.log(total);
