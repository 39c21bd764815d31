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
let both = compose(adder(0), counter());
for (let i = 1; i <= 12000000; i++) {
  total = total + both(1) - both(2) + i + 5;
  both = compose(adder(i), counter());
}
console.log(total);
