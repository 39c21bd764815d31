// Plane geometry: convex hulls, their overlaps, and crossing segments, in `size` random scenes.
const size = Number(process.argv[2] ?? 400);

let seed = 1618;
function rand(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}

const point = (x, y) => ({ x, y });
const cross = (o, a, b) => (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);

function convexHull(points) {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const chain = [];
  function extend(p, bottom) {
    while (chain.length > bottom && cross(chain[chain.length - 2], chain[chain.length - 1], p) <= 0) chain.pop();
    chain.push(p);
  }
  for (const p of sorted) extend(p, 1);
  const lower = chain.length;
  for (let i = sorted.length - 2; i >= 0; i--) extend(sorted[i], lower);
  return chain.slice(0, -1);
}

const edges = (polygon) => polygon.map((a, i) => ({ a, b: polygon[(i + 1) % polygon.length] }));
const area = (polygon) => edges(polygon).reduce((twice, { a, b }) => twice + (a.x * b.y - b.x * a.y), 0) / 2;
const encloses = (sides, p) => sides.every((side) => cross(side.a, side.b, p) >= 0);

function meet(s, line) {
  const first = cross(line.a, line.b, s.a),
    second = cross(line.a, line.b, s.b);
  const t = first / (first - second);
  return point(s.a.x + t * (s.b.x - s.a.x), s.a.y + t * (s.b.y - s.a.y));
}

function overlap(polygon, window) {
  for (const side of edges(window)) {
    const kept = [];
    for (const edge of edges(polygon)) {
      const startsInside = cross(side.a, side.b, edge.a) >= 0;
      const endsInside = cross(side.a, side.b, edge.b) >= 0;
      if (startsInside) kept.push(edge.a);
      if (startsInside !== endsInside) kept.push(meet(edge, side));
    }
    polygon = kept;
  }
  return polygon;
}

const straddles = (s, t) => cross(s.a, s.b, t.a) * cross(s.a, s.b, t.b) < 0;

function crossings(segments) {
  const found = [];
  let active = [];
  for (const s of segments.toSorted((p, q) => p.a.x - q.a.x)) {
    active = active.filter((t) => t.b.x >= s.a.x);
    for (const t of active) if (straddles(s, t) && straddles(t, s)) found.push(meet(s, t));
    active.push(s);
  }
  return found;
}

function cloud(count) {
  const cx = 400 + rand(200),
    cy = 400 + rand(200),
    radius = 150 + rand(200);
  const points = [];
  while (points.length < count) {
    const dx = rand(2 * radius) - radius,
      dy = rand(2 * radius) - radius;
    if (dx * dx + dy * dy <= radius * radius) points.push(point(cx + dx, cy + dy));
  }
  return points;
}

function randomSegment() {
  const a = point(rand(1000), rand(1000));
  return { a, b: point(a.x + rand(150), a.y + rand(300) - 150) };
}

let corners = 0,
  hullArea = 0,
  sharedArea = 0,
  crossed = 0,
  enclosed = 0;
for (let scene = 0; scene < size; scene++) {
  const first = convexHull(cloud(300)),
    second = convexHull(cloud(300));
  corners += first.length + second.length;
  hullArea += area(first) + area(second);
  sharedArea += area(overlap(first, second));
  const segments = Array.from({ length: 250 }, randomSegment);
  const sides = edges(first);
  for (const p of crossings(segments)) {
    crossed++;
    if (encloses(sides, p)) enclosed++;
  }
}
console.log(`scenes ${size} hull corners ${corners}`);
console.log(`hull area ${Math.floor(hullArea)} shared ${Math.floor(sharedArea)}`);
console.log(`crossings ${crossed} inside the first hull ${enclosed}`);
