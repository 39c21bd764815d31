const syllables = ["ka", "lo", "mi", "nu", "ro", "se", "ti"];
function word(n) {
  let text = "";
  while (n > 0) {
    text += syllables[n % 7];
    n = Math.floor(n / 7);
  }
  return text;
}
const words = [];
let seed = 1;
for (let i = 1; i <= 200000; i++) {
  seed = (seed * 16807) % 2147483647;
  words.push(word((seed % 2 ** ((i % 16) + 1)) + 1));
}
const text = words.join(" ");
let distinct = 0;
let most = 0;
for (let round = 0; round < 40; round++) {
  const counts = new Map();
  for (const each of text.split(" ")) counts.set(each, (counts.get(each) ?? 0) + 1);
  distinct = counts.size;
  for (const count of counts.values()) most = Math.max(most, count);
}
console.log(distinct, most);
