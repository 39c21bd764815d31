function factorial(n) {
  let product = 1n;
  for (let i = 2n; i <= n; i++) product *= i;
  return product;
}
for (let i = 1n; i <= 20n; i++) console.log(String(factorial(650n * i)));
