const rounds = Number(process.argv[2] ?? 200);

let seed = 7;
function random(n) {
  seed = (seed * 48271) % 2147483647;
  return seed % n;
}

const side = 50;
const count = side * side;
const towns = Array.from({ length: count }, (_, id) => ({ id, edges: [] }));
const roads = [];

function connect(a, b, length) {
  towns[a].edges.push({ to: b, length });
  towns[b].edges.push({ to: a, length });
  roads.push({ from: a, to: b, length });
}
for (let row = 0; row < side; row++) {
  for (let column = 0; column < side; column++) {
    const here = row * side + column;
    if (column < side - 1) connect(here, here + 1, 1 + random(90));
    if (row < side - 1) connect(here, here + side, 1 + random(90));
  }
}
for (let i = 0; i < 100; i++) connect(random(count), random(count), 201 + random(300));

class Heap {
  items = [];

  push(item) {
    const { items } = this;
    let i = items.length;
    while (i > 0 && items[(i - 1) >> 1].priority > item.priority) {
      items[i] = items[(i - 1) >> 1];
      i = (i - 1) >> 1;
    }
    items[i] = item;
  }

  pop() {
    const { items } = this;
    const first = items[0];
    const last = items.pop();
    if (items.length === 0) return first;
    let i = 0;
    while (2 * i + 1 < items.length) {
      let child = 2 * i + 1;
      if (child + 1 < items.length && items[child + 1].priority < items[child].priority) child++;
      if (items[child].priority >= last.priority) break;
      items[i] = items[child];
      i = child;
    }
    items[i] = last;
    return first;
  }
}

function shortest(start) {
  const distance = new Array(count).fill(1000000000);
  distance[start] = 0;
  const heap = new Heap();
  heap.push({ priority: 0, value: start });
  while (heap.items.length > 0) {
    const nearest = heap.pop();
    if (nearest.priority !== distance[nearest.value]) continue;
    for (const edge of towns[nearest.value].edges) {
      const through = nearest.priority + edge.length;
      if (through < distance[edge.to]) {
        distance[edge.to] = through;
        heap.push({ priority: through, value: edge.to });
      }
    }
  }
  return distance;
}

function mostHops(start) {
  const hops = new Array(count);
  const queue = [start];
  hops[start] = 0;
  for (let head = 0; head < queue.length; head++) {
    const town = towns[queue[head]];
    for (const edge of town.edges) {
      if (hops[edge.to] === undefined) {
        hops[edge.to] = hops[town.id] + 1;
        queue.push(edge.to);
      }
    }
  }
  return hops[queue.at(-1)];
}

function spanningLength() {
  const parent = towns.map((town) => town.id);
  function find(x) {
    if (parent[x] !== x) parent[x] = find(parent[x]);
    return parent[x];
  }
  const heap = new Heap();
  let total = 0;
  for (let i = 0; i < roads.length; i++) heap.push({ priority: roads[i].length, value: i });
  while (heap.items.length > 0) {
    const road = roads[heap.pop().value];
    const a = find(road.from);
    const b = find(road.to);
    if (a !== b) {
      parent[a] = b;
      total += road.length;
    }
  }
  return total;
}

let distances = 0;
let hops = 0;
let spanning = 0;
for (let round = 0; round < rounds; round++) {
  const start = random(count);
  for (const d of shortest(start)) distances += d;
  hops += mostHops(start);
  spanning += spanningLength();
  connect(start, random(count), 101 + random(100));
}
console.log(`${distances} ${hops} ${spanning}`);
