// Turns generated Markdown pages into HTML (headings, lists, quotes, code,
// emphasis, links and a table of contents), then strips the tags again and
// wraps the text to 60 columns. The size is the number of pages.
const size = Number(process.argv[2] ?? 3400);

let seed = 4242;
function below(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}

// ---- String helpers ----

const escapeHtml = (s) => s.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const unescapeHtml = (s) => s.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

function slug(title) {
  let out = "";
  for (const c of title) {
    if (c >= "A" && c <= "Z") out += c.toLowerCase();
    else if (c >= "a" && c <= "z") out += c;
    else if (c === " ") out += "-";
  }
  return out;
}

// ---- Making up a page ----

const WORDS = (
  "the a garden Soil water seed of and grows under Winter light compost R&D " +
  "pH<7 root leaf prune early Harvest café with slowly tomato frost shade in to"
).split(" ");

const word = () => WORDS[below(WORDS.length)];

function phrase(count) {
  const parts = [];
  for (let i = 0; i < count; i++) parts.push(word());
  return parts.join(" ");
}

function fancyPiece() {
  switch (below(14)) {
    case 0:
      return `*${phrase(2)}*`;
    case 1:
      return `**${word()} \`${word()}\`**`;
    case 2:
      return `\`${phrase(2)}\``;
    case 3:
      return `[${phrase(2)}](/page/${below(500)})`;
    default:
      return word();
  }
}

function fancyLine() {
  const parts = [];
  for (let n = 4 + below(8); n > 0; n--) parts.push(fancyPiece());
  return parts.join(" ");
}

function makePage() {
  let text = `# ${phrase(3)}\n\n`;
  for (let blocks = 8 + below(10); blocks > 0; blocks--) {
    const kind = below(8);
    if (kind === 0) {
      text += `## ${phrase(2 + below(3))}\n`;
    } else if (kind === 1) {
      text += `\`\`\`\n${phrase(5)}\n  ${phrase(4)}\n\`\`\`\n`;
    } else {
      const prefix = kind === 2 ? "- " : kind === 3 ? "> " : "";
      for (let n = 2 + below(3); n > 0; n--) text += `${prefix}${fancyLine()}\n`;
    }
    text += "\n";
  }
  return text;
}

// ---- Markdown to HTML ----

const tagCounts = new Map();
function tag(name, attributes, body) {
  tagCounts.set(name, (tagCounts.get(name) ?? 0) + 1);
  return `<${name}${attributes}>${body}</${name}>`;
}

// The markup that starts at position i, and the position after it; or null.
function spanAt(text, i) {
  const c = text[i];
  if (c === "`") {
    const close = text.indexOf("`", i + 1);
    if (close < 0) return null;
    return { html: tag("code", "", escapeHtml(text.slice(i + 1, close))), next: close + 1 };
  }
  if (c === "*") {
    const strong = text[i + 1] === "*";
    const mark = strong ? "**" : "*",
      name = strong ? "strong" : "em";
    const close = text.indexOf(mark, i + mark.length);
    if (close < 0) return null;
    return { html: tag(name, "", inline(text.slice(i + mark.length, close))), next: close + mark.length };
  }
  if (c === "[") {
    const middle = text.indexOf("](", i);
    if (middle < 0) return null;
    const close = text.indexOf(")", middle);
    if (close < 0) return null;
    const href = ` href="${text.slice(middle + 2, close)}"`;
    return { html: tag("a", href, inline(text.slice(i + 1, middle))), next: close + 1 };
  }
  return null;
}

function inline(text) {
  let out = "",
    plainFrom = 0,
    i = 0;
  while (i < text.length) {
    const span = spanAt(text, i);
    if (span === null) {
      i++;
    } else {
      out += escapeHtml(text.slice(plainFrom, i)) + span.html;
      i = plainFrom = span.next;
    }
  }
  return out + escapeHtml(text.slice(plainFrom));
}

function render(lines) {
  const blocks = [];
  let contents = "",
    at = 0;

  // The run of lines that pass the test, each without its first characters.
  function takeWhile(test, skip) {
    const taken = [];
    while (at < lines.length && test(lines[at])) taken.push(lines[at++].slice(skip));
    return taken;
  }

  function block(line) {
    if (line.startsWith("#")) {
      const level = line.indexOf(" ");
      const title = line.slice(level + 1);
      const id = slug(title);
      contents += tag("li", "", tag("a", ` href="#${id}"`, escapeHtml(title)));
      at++;
      return tag(`h${level}`, ` id="${id}"`, inline(title));
    }
    if (line === "```") {
      at++;
      const code = takeWhile((l) => l !== "```", 0);
      at++;
      return tag("pre", "", escapeHtml(code.join("\n")));
    }
    if (line.startsWith("- ")) {
      let items = "";
      for (const item of takeWhile((l) => l.startsWith("- "), 2)) items += `${tag("li", "", inline(item))}\n`;
      return tag("ul", "", items);
    }
    if (line.startsWith("> ")) return tag("blockquote", "", render(takeWhile((l) => l.startsWith("> "), 2)));
    return tag("p", "", inline(takeWhile((l) => l.trim() !== "", 0).join(" ")));
  }

  while (at < lines.length) {
    if (lines[at].trim() === "") at++;
    else blocks.push(block(lines[at]));
  }
  if (contents !== "") blocks.unshift(tag("nav", "", contents));
  return blocks.join("\n");
}

// ---- HTML back to plain text ----

function stripTags(html) {
  let out = "";
  for (const piece of html.split("<")) out += piece.slice(piece.indexOf(">") + 1);
  return unescapeHtml(out);
}

function wrap(text, width) {
  const lines = [];
  for (const paragraph of text.split("\n")) {
    let line = "";
    for (const w of paragraph.split(" ")) {
      if (line !== "" && line.length + 1 + w.length > width) {
        lines.push(line);
        line = "";
      }
      line = line === "" ? w : `${line} ${w}`;
    }
    if (line !== "") lines.push(line);
  }
  return lines;
}

let sourceLength = 0,
  htmlLength = 0,
  lineCount = 0,
  checksum = 0,
  lastLine = "";
for (let n = 0; n < size; n++) {
  const page = makePage();
  const html = render(page.split("\n"));
  const lines = wrap(stripTags(html), 60);
  sourceLength += page.length;
  htmlLength += html.length;
  lineCount += lines.length;
  lastLine = lines.at(-1);
  for (let i = 0; i < html.length; i++) checksum = (checksum * 31 + html.charCodeAt(i)) % 1000003;
}

console.log(`${sourceLength} characters of Markdown became ${htmlLength} of HTML, checksum ${checksum}`);
console.log(
  [...tagCounts.keys()]
    .sort()
    .map((name) => `${name}=${tagCounts.get(name)}`)
    .join(" "),
);
console.log(`${lineCount} wrapped lines, the last: ${lastLine}`);
