const syllables = ["ka", "lo", "mi", "nu", "ro"];
function word(n) {
  let text = "";
  while (n > 0) {
    text += syllables[n % 5];
    n = Math.floor(n / 5);
  }
  return text;
}
const wanted = word(3124);
let matches = 0;
let length = 0;
for (let round = 0; round < 1000; round++) {
  let line = "";
  for (let n = 1; n <= 4000; n++) {
    const next = word(n);
    if (next === wanted) matches++;
    line += `${next} `;
  }
  length += line.length;
}
console.log(matches, length);
