let [scale, rest, divisor, term, digits] = [1n, 0n, 1n, 0n, ""];
while (digits.length < 3500) {
  term++;
  const odd = 2n * term + 1n;
  rest = (rest + 2n * scale) * odd;
  divisor *= odd;
  scale *= term;
  if (rest >= scale) {
    const low = 3n * scale + rest;
    const digit = low / divisor;
    if ((low + scale) / divisor === digit) {
      digits += digit;
      rest = 10n * (rest - digit * divisor);
      scale *= 10n;
    }
  }
}
console.log(digits);
