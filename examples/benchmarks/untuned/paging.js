// Compares five page replacement policies on one trace of memory accesses.
// Each is an object over a different data structure: a queue, a doubly linked
// list, a ring, a binary heap and a skip list. The size is the trace's length.
const size = Number(process.argv[2] ?? 185000);

class Random {
  constructor(seed) {
    this.state = seed;
  }
  below(n) {
    this.state = (this.state * 40692) % 2147483399;
    return this.state % n;
  }
}

// ----- Containers -----

class LinkedList {
  constructor() {
    this.head = { page: 0, prev: null, next: null };
    this.head.prev = this.head.next = this.head;
  }
  addFirst(node) {
    node.prev = this.head;
    node.next = this.head.next;
    this.head.next.prev = node;
    this.head.next = node;
  }
  unlink(node) {
    node.prev.next = node.next;
    node.next.prev = node.prev;
  }
  last() {
    return this.head.prev;
  }
}

// A heap whose entries know their position, so that one can be moved.
class Heap {
  constructor(before) {
    this.before = before;
    this.items = [];
  }
  place(entry, i) {
    this.items[i] = entry;
    entry.position = i;
  }
  sink(entry) {
    const { items, before } = this;
    let i = entry.position;
    while (2 * i + 1 < items.length) {
      let child = 2 * i + 1;
      if (child + 1 < items.length && before(items[child + 1], items[child])) child++;
      if (!before(items[child], entry)) break;
      this.place(items[child], i);
      i = child;
    }
    this.place(entry, i);
  }
  add(entry) {
    let i = this.items.length;
    while (i > 0) {
      const parent = (i - 1) >> 1;
      if (!this.before(entry, this.items[parent])) break;
      this.place(this.items[parent], i);
      i = parent;
    }
    this.place(entry, i);
  }
  takeFirst() {
    const first = this.items[0],
      last = this.items.pop();
    if (this.items.length > 0) {
      this.place(last, 0);
      this.sink(last);
    }
    return first;
  }
}

// An ordered map from integers, highest key first.
const LEVELS = 6;
class SkipList {
  coin = new Random(99);
  head = { key: 0, value: 0, next: new Array(LEVELS).fill(null) };

  pathTo(key) {
    const path = new Array(LEVELS);
    let node = this.head;
    for (let level = LEVELS - 1; level >= 0; level--) {
      while (node.next[level] !== null && node.next[level].key > key) node = node.next[level];
      path[level] = node;
    }
    return path;
  }
  insert(key, value) {
    const path = this.pathTo(key);
    let height = 1;
    while (height < LEVELS && this.coin.below(4) === 0) height++;
    const node = { key, value, next: [] };
    for (let level = 0; level < height; level++) {
      node.next.push(path[level].next[level]);
      path[level].next[level] = node;
    }
  }
  delete(key) {
    const path = this.pathTo(key);
    const node = path[0].next[0];
    for (let level = 0; level < node.next.length; level++) path[level].next[level] = node.next[level];
  }
  first() {
    return this.head.next[0];
  }
}

// ----- Policies: access(page, time) tells whether the page was in memory -----

class Fifo {
  name = "fifo";
  queue = [];
  loaded = new Set();
  constructor(frames) {
    this.frames = frames;
  }
  access(page) {
    if (this.loaded.has(page)) return true;
    if (this.loaded.size === this.frames) this.loaded.delete(this.queue.shift());
    this.queue.push(page);
    this.loaded.add(page);
    return false;
  }
}

class Lru {
  name = "lru";
  list = new LinkedList();
  nodes = new Map();
  constructor(frames) {
    this.frames = frames;
  }
  access(page) {
    const { list, nodes } = this;
    let node = nodes.get(page);
    if (node) {
      list.unlink(node);
      list.addFirst(node);
      return true;
    }
    if (nodes.size === this.frames) {
      const victim = list.last();
      list.unlink(victim);
      nodes.delete(victim.page);
    }
    node = { page, prev: null, next: null };
    list.addFirst(node);
    nodes.set(page, node);
    return false;
  }
}

class Clock {
  name = "clock";
  hand = 0;
  slots = new Map();
  constructor(frames) {
    this.ring = Array.from({ length: frames }, () => ({ page: 0, used: false }));
  }
  access(page) {
    const { ring, slots } = this;
    const found = slots.get(page);
    if (found) {
      found.used = true;
      return true;
    }
    while (ring[this.hand].used) {
      ring[this.hand].used = false;
      this.hand = (this.hand + 1) % ring.length;
    }
    const slot = ring[this.hand];
    if (slot.page !== 0) slots.delete(slot.page);
    slot.page = page;
    slots.set(page, slot);
    this.hand = (this.hand + 1) % ring.length;
    return false;
  }
}

class Lfu {
  name = "lfu";
  heap = new Heap((a, b) => a.uses < b.uses || (a.uses === b.uses && a.time < b.time));
  entries = new Map();
  constructor(frames) {
    this.frames = frames;
  }
  access(page, time) {
    const { heap, entries } = this;
    let entry = entries.get(page);
    if (entry) {
      entry.uses++;
      entry.time = time;
      heap.sink(entry);
      return true;
    }
    if (entries.size === this.frames) entries.delete(heap.takeFirst().page);
    entry = { page, uses: 1, time, position: 0 };
    heap.add(entry);
    entries.set(page, entry);
    return false;
  }
}

// Belady's rule: evict the page whose next use is furthest away.
class Optimal {
  name = "optimal";
  byNextUse = new SkipList();
  loaded = new Set();
  constructor(frames, nextUse) {
    this.frames = frames;
    this.nextUse = nextUse;
  }
  access(page, time) {
    const { byNextUse, loaded } = this;
    const hit = loaded.has(page);
    if (hit) {
      byNextUse.delete(time);
    } else if (loaded.size === this.frames) {
      const victim = byNextUse.first();
      byNextUse.delete(victim.key);
      loaded.delete(victim.value);
    }
    loaded.add(page);
    byNextUse.insert(this.nextUse[time], page);
    return hit;
  }
}

// ----- The experiment -----

// Hot code, a working set that drifts, a scan, and stray accesses.
function makeTrace(length) {
  const dice = new Random(2718),
    trace = [];
  let base = 10000,
    scan = 0;
  for (let time = 1; time <= length; time++) {
    if (time % 5000 === 0) base += dice.below(400);
    const roll = dice.below(100);
    if (roll < 35) {
      trace.push(1 + dice.below(1 + dice.below(200)));
    } else if (roll < 85) {
      trace.push(base + dice.below(1 + dice.below(1200)));
    } else if (roll < 95) {
      scan = (scan + 1) % 12000;
      trace.push(500000 + Math.floor(scan / 4));
    } else {
      trace.push(1000000 + dice.below(1000000));
    }
  }
  return trace;
}

// When each access's page is wanted again; past the end if it never is.
function nextUses(trace) {
  const nextUse = [],
    lastSeen = new Map();
  trace.forEach((page, time) => {
    nextUse.push(trace.length + time);
    const earlier = lastSeen.get(page);
    if (earlier !== undefined) nextUse[earlier] = time;
    lastSeen.set(page, time);
  });
  console.log(`${trace.length} accesses to ${lastSeen.size} pages`);
  return nextUse;
}

const trace = makeTrace(size);
const nextUse = nextUses(trace);
for (const frames of [64, 256, 1024]) {
  let line = `faults with ${frames} frames:`;
  const policies = [
    new Fifo(frames),
    new Lru(frames),
    new Clock(frames),
    new Lfu(frames),
    new Optimal(frames, nextUse),
  ];
  for (const policy of policies) {
    let faults = 0;
    for (let time = 0; time < trace.length; time++) {
      if (!policy.access(trace[time], time)) faults++;
    }
    line += ` ${policy.name} ${faults}`;
  }
  console.log(line);
}
