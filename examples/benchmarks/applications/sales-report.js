const months = Number(process.argv[2] ?? 400);

const sumOf = (items, f) => items.reduce((sum, item) => sum + f(item), 0);
const both = (p, q) => (x) => p(x) && q(x);

function groupBy(items, keyOf) {
  const groups = [];
  for (const item of items) {
    const key = keyOf(item);
    const home = groups.find((group) => group.key === key);
    if (home === undefined) groups.push({ key, items: [item] });
    else home.items.push(item);
  }
  return groups;
}

function sortBy(items, rank) {
  if (items.length <= 1) return items;
  const pivot = rank(items[Math.floor((items.length - 1) / 2)]);
  return sortBy(
    items.filter((x) => rank(x) < pivot),
    rank,
  ).concat(
    items.filter((x) => rank(x) === pivot),
    sortBy(
      items.filter((x) => rank(x) > pivot),
      rank,
    ),
  );
}

const iterate = (x, step) => ({ head: x, rest: () => iterate(step(x), step) });
const mapStream = (stream, f) => ({ head: f(stream.head), rest: () => mapStream(stream.rest(), f) });
function take(stream, n) {
  const result = [];
  for (let rest = stream; result.length < n; rest = rest.rest()) result.push(rest.head);
  return result;
}

const regions = ["north", "south", "east", "west", "centre"];
const products = [
  { name: "pen", price: 2 },
  { name: "notebook", price: 4.5 },
  { name: "lamp", price: 19.99 },
  { name: "chair", price: 85 },
  { name: "desk", price: 240 },
  { name: "stapler", price: 7.25 },
  { name: "monitor", price: 179.9 },
];

const orderFrom = (n) => ({
  region: regions[n % 5],
  product: products[Math.floor(n / 5) % 7],
  quantity: 1 + (Math.floor(n / 35) % 12),
  customer: Math.floor(n / 420) % 40,
  paid: Math.floor(n / 16800) % 10 > 0,
});

function amount(order) {
  const gross = order.product.price * order.quantity;
  return order.quantity >= 10 ? gross * 0.9 : gross;
}

const summarise = (group) => ({ key: group.key, orders: group.items.length, total: sumOf(group.items, amount) });
const ranking = (orders, keyOf) => sortBy(groupBy(orders, keyOf).map(summarise), (row) => -row.total);

let revenue = 0;
let medians = 0;
let loyal = 0;
let table;
for (let month = 1; month <= months; month++) {
  const orders = take(
    mapStream(
      iterate(month, (n) => (n * 1021 + 24631) % 1000003),
      orderFrom,
    ),
    2000,
  );
  const paid = orders.filter((order) => order.paid);
  const bulky = orders.filter(
    both(
      (order) => order.quantity > 6,
      (order) => order.region !== "centre",
    ),
  );
  revenue += sumOf(paid, amount);
  medians += amount(sortBy(bulky, amount)[Math.floor(bulky.length / 2) - 1]);
  loyal += ranking(paid, (order) => order.customer)[0].orders;
  table = ranking(paid, (order) => order.region).concat(ranking(bulky, (order) => order.product.name));
}
for (const row of table) console.log(`${row.key} ${row.orders} ${Math.floor(row.total)}`);
console.log(`${Math.floor(revenue)} ${Math.floor(medians)} ${loyal}`);
