const adder = (n) => (x) => x + n;
const compose = (f, g) => (x) => g(f(x));
function counter() {
  let count = 0;
  return (step) => {
    count += step;
    return count;
  };
}
let total = 0;
for (let i = 1; i <= 12000000; i++) {
  const both = compose(adder(i), counter());
  total = total + both(1) - both(2) + i + 5;
}
console.log(total);
