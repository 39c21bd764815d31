let state = 1;
let above = 0;
for (let i = 0; i < 100000000; i++) {
  state = (state * 1021 + 7) % 1000003;
  if (state > 500000) above++;
}
console.log(state, above);
