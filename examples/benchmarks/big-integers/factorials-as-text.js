let [product, digits] = [1n, 0];
for (let i = 1n; i <= 3000n; i++) {
  product *= i;
  digits += String(product).length;
}
console.log(digits);
