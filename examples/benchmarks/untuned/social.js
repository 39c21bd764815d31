// Analyses a made-up social network of who follows whom: strongly connected
// components, PageRank, triangles, cores, and communities by label
// propagation. The size is the number of users.
const size = Number(process.argv[2] ?? 72000);

const makeRandom = (seed) => (n) => {
  seed = (seed * 69621) % 2147483647;
  return seed % n;
};
const pick = makeRandom(77);

const filled = (n, value) => new Array(n).fill(value);
const largest = (a) => a.reduce((best, x) => Math.max(best, x), 0);

// Users mostly follow their neighbours, and otherwise whoever is popular.
function makeGraph(n) {
  const follows = Array.from({ length: n }, () => []);
  const followers = Array.from({ length: n }, () => []);
  const targets = [0];
  let edges = 0;
  for (let u = 0; u < n; u++) {
    for (let tries = pick(12); tries > 0; tries--) {
      const v = pick(10) < 7 ? Math.min(n - 1, Math.floor(u / 40) * 40 + pick(44)) : targets[pick(targets.length)];
      if (v !== u && !follows[u].includes(v)) {
        follows[u].push(v);
        followers[v].push(u);
        targets.push(v);
        edges++;
      }
    }
  }
  return { n, edges, follows, followers };
}

// The same graph without directions.
const friendships = (g) =>
  g.follows.map((out, u) => {
    const friends = [...out];
    for (const v of g.followers[u]) {
      if (!out.includes(v)) friends.push(v);
    }
    return friends;
  });

// Kosaraju's algorithm, with explicit stacks. Gives the sizes.
function components(g) {
  const seen = filled(g.n, false),
    finished = [];
  for (let root = 0; root < g.n; root++) {
    if (seen[root]) continue;
    seen[root] = true;
    const stack = [{ node: root, next: 0 }];
    while (stack.length > 0) {
      const top = stack.at(-1);
      const out = g.follows[top.node];
      if (top.next === out.length) {
        finished.push(stack.pop().node);
      } else {
        const v = out[top.next++];
        if (!seen[v]) {
          seen[v] = true;
          stack.push({ node: v, next: 0 });
        }
      }
    }
  }
  const placed = filled(g.n, false),
    sizes = [];
  while (finished.length > 0) {
    const root = finished.pop();
    if (placed[root]) continue;
    placed[root] = true;
    const todo = [root];
    let count = 0;
    while (todo.length > 0) {
      count++;
      for (const v of g.followers[todo.pop()]) {
        if (!placed[v]) {
          placed[v] = true;
          todo.push(v);
        }
      }
    }
    sizes.push(count);
  }
  return sizes;
}

function pageRank(g, rounds) {
  let rank = filled(g.n, 1 / g.n);
  for (let round = 0; round < rounds; round++) {
    const next = filled(g.n, 0);
    let stranded = 0;
    for (let u = 0; u < g.n; u++) {
      const out = g.follows[u];
      if (out.length === 0) {
        stranded += rank[u];
      } else {
        const share = rank[u] / out.length;
        for (const v of out) next[v] += share;
      }
    }
    rank = next.map((received) => 0.15 / g.n + 0.85 * (received + stranded / g.n));
  }
  return rank;
}

function triangles(friends) {
  const mark = filled(friends.length, -1);
  let count = 0;
  for (let u = 0; u < friends.length; u++) {
    for (const v of friends[u]) mark[v] = u;
    for (const v of friends[u]) {
      if (v <= u) continue;
      for (const w of friends[v]) {
        if (w > v && mark[w] === u) count++;
      }
    }
  }
  return count;
}

// Peels off users with fewer than k friends, for ever larger k.
function deepestCore(friends) {
  const n = friends.length;
  const degree = friends.map((list) => list.length);
  const gone = filled(n, false);
  let left = n;
  for (let k = 0; ; k++) {
    const before = left,
      todo = [];
    for (let u = 0; u < n; u++) {
      if (!gone[u] && degree[u] <= k) {
        gone[u] = true;
        todo.push(u);
      }
    }
    while (todo.length > 0) {
      left--;
      for (const v of friends[todo.pop()]) {
        degree[v]--;
        if (!gone[v] && degree[v] <= k) {
          gone[v] = true;
          todo.push(v);
        }
      }
    }
    if (left === 0) return { k, members: before };
  }
}

// Everyone takes the commonest label among their friends. Gives the sizes.
function communities(friends, rounds) {
  const label = friends.map((_, u) => u);
  for (let round = 0; round < rounds; round++) {
    for (let u = 0; u < friends.length; u++) {
      const votes = new Map();
      let best = label[u],
        most = 0;
      for (const v of friends[u]) {
        const l = label[v];
        const count = (votes.get(l) ?? 0) + 1;
        votes.set(l, count);
        if (count > most || (count === most && l > best)) {
          most = count;
          best = l;
        }
      }
      label[u] = best;
    }
  }
  const sizes = new Map();
  for (const l of label) sizes.set(l, (sizes.get(l) ?? 0) + 1);
  return [...sizes.values()];
}

const graph = makeGraph(size);
const friends = friendships(graph);
console.log(`${graph.n} users, ${graph.edges} follows`);

const strong = components(graph);
console.log(`${strong.length} strong components, the largest of ${largest(strong)}`);

const rank = pageRank(graph, 30);
const ranking = rank.map((_, u) => u).sort((u, v) => rank[v] - rank[u]);
for (const u of ranking.slice(0, 3)) {
  console.log(`user ${u + 1} has rank ${Math.round(rank[u] * 1e8)} and ${graph.followers[u].length} followers`);
}

console.log(`${triangles(friends)} triangles`);
const core = deepestCore(friends);
console.log(`the deepest core is ${core.k} with ${core.members} members`);
const groups = communities(friends, 6);
console.log(`${groups.length} communities, the largest of ${largest(groups)}`);
