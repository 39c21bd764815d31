const chapters = Number(process.argv[2] ?? 100);

let seed = 1865;
function random(n) {
  seed = (seed * 16807) % 2147483647;
  return seed % n;
}

const alphabet = "abcdefghijklmnopqrstuvwxyz";
function letterNumber(c) {
  for (let i = 0; i < 26; i++) if (alphabet[i] === c) return i + 1;
  return 0;
}

const syllables = ["a", "the", "in", "re", "con", "ter", "ly", "ed", "ing", "o", "ma", "de", "sion", "al", "bu"];
function makeChapter(words) {
  let text = "";
  for (let i = 0; i < words; i++) {
    for (let left = random(3); left >= 0; left--) text += syllables[random(syllables.length)];
    const after = random(12);
    if (after === 0) text += ".";
    if (after === 1) text += ",";
    text += " ";
  }
  return text;
}

function split(text) {
  const words = [];
  let word = "";
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (c === " " || c === "." || c === ",") {
      if (word.length > 0) words.push(word);
      word = "";
    } else {
      word += c;
    }
  }
  return words;
}

const BUCKETS = 1021;
function hash(word) {
  let h = 0;
  for (let i = 0; i < word.length; i++) h = (h * 31 + letterNumber(word[i])) % BUCKETS;
  return h;
}

function countWords(words) {
  const table = Array.from({ length: BUCKETS }, () => []);
  const entries = [];
  for (const word of words) {
    const bucket = table[hash(word)];
    const known = bucket.find((entry) => entry.word === word);
    if (known) {
      known.count++;
    } else {
      const entry = { word, count: 1 };
      bucket.push(entry);
      entries.push(entry);
    }
  }
  return entries;
}

function mergeSort(items, before) {
  if (items.length <= 1) return items;
  const middle = Math.floor(items.length / 2);
  const left = mergeSort(items.slice(0, middle), before);
  const right = mergeSort(items.slice(middle), before);
  const merged = [];
  let i = 0;
  let j = 0;
  while (i < left.length || j < right.length) {
    if (i >= left.length || (j < right.length && before(right[j], left[i]))) merged.push(right[j++]);
    else merged.push(left[i++]);
  }
  return merged;
}

function wrap(words, width) {
  const lines = [];
  let line = "";
  for (const word of words) {
    if (line.length + word.length >= width) {
      lines.push(line);
      line = "";
    }
    line = line === "" ? word : `${line} ${word}`;
  }
  lines.push(line);
  return lines;
}

function encipher(line, shift) {
  let result = "";
  for (let i = 0; i < line.length; i++) {
    const n = letterNumber(line[i]);
    result += n === 0 ? line[i] : alphabet[(n + shift - 1) % 26];
  }
  return result;
}

let distinct = 0;
let top = 0;
let letters = 0;
let sample = "";
for (let chapter = 1; chapter <= chapters; chapter++) {
  const words = split(makeChapter(4000));
  const ranked = mergeSort(countWords(words), (a, b) => a.count > b.count);
  distinct += ranked.length;
  top += ranked[0].count;
  for (const line of wrap(words, 60)) {
    sample = encipher(line, chapter);
    letters += sample.length;
  }
  if (chapter === chapters) console.log(`${ranked[0].word} ${ranked[1].word} ${ranked[2].word}`);
}
console.log(`${distinct} ${top} ${letters} ${sample}`);
