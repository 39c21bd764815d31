function arctangent(x, unit) {
  let [power, sum] = [unit / x, 0n];
  for (let k = 1n; power > 0n; k += 4n) {
    sum += power / k;
    power /= x * x;
    sum -= power / (k + 2n);
    power /= x * x;
  }
  return sum;
}
const unit = 10n ** 40000n;
console.log(String(16n * arctangent(5n, unit) - 4n * arctangent(239n, unit)));
