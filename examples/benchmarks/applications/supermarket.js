const days = Number(process.argv[2] ?? 1200);

const makeRandom = (seed) => () => {
  seed = (seed * 16807) % 2147483647;
  return seed / 2147483647;
};

function makeQueue() {
  let head = null;
  let tail = null;
  let size = 0;
  return {
    size: () => size,
    put(value) {
      const link = { value, next: null };
      if (tail === null) head = link;
      else tail.next = link;
      tail = link;
      size++;
    },
    take() {
      const { value } = head;
      head = head.next;
      if (head === null) tail = null;
      size--;
      return value;
    },
  };
}

function makeTally() {
  let count = 0;
  let sum = 0;
  let largest = 0;
  return {
    add(x) {
      count++;
      sum += x;
      if (x > largest) largest = x;
    },
    report(title) {
      console.log(`${title} ${count} ${Math.floor((1000 * sum) / count)} ${Math.floor(1000 * largest)}`);
    },
  };
}

function makeClock() {
  let now = 0;
  let first = null;
  return {
    now: () => now,
    after(delay, action) {
      const event = { time: now + delay, action, next: null };
      if (first === null || event.time < first.time) {
        event.next = first;
        first = event;
      } else {
        let before = first;
        while (before.next !== null && before.next.time <= event.time) before = before.next;
        event.next = before.next;
        before.next = event;
      }
    },
    run() {
      while (first !== null) {
        const event = first;
        first = event.next;
        now = event.time;
        event.action();
      }
    },
  };
}

const random = makeRandom(42);
const waits = makeTally();
const baskets = makeTally();
const visits = makeTally();

function makeTill(clock, speed, limit) {
  const queue = makeQueue();
  let busy = false;
  function serve() {
    busy = queue.size() > 0;
    if (!busy) return;
    const customer = queue.take();
    waits.add(clock.now() - customer.queued);
    clock.after(0.5 + customer.items * speed, () => {
      baskets.add(customer.items);
      visits.add(clock.now() - customer.arrived);
      serve();
    });
  }
  return {
    accepts: (customer) => customer.items <= limit,
    load: () => (busy ? queue.size() + 1 : 0),
    join(customer) {
      customer.queued = clock.now();
      queue.put(customer);
      if (!busy) serve();
    },
  };
}

function simulateDay() {
  const clock = makeClock();
  const tills = [makeTill(clock, 0.05, 10)];
  for (let i = 1; i <= 5; i++) tills.push(makeTill(clock, 0.08 + i * 0.01, 1000));
  function checkOut(customer) {
    let best = null;
    for (const till of tills) {
      if (till.accepts(customer) && (best === null || till.load() < best.load())) best = till;
    }
    best.join(customer);
  }
  function arrive() {
    const customer = { items: 1 + Math.floor(random() * random() * 60), arrived: clock.now(), queued: 0 };
    clock.after(customer.items * 0.4, () => checkOut(customer));
    if (clock.now() < 480) clock.after(random() * 0.9, arrive);
  }
  clock.after(0, arrive);
  clock.run();
}

for (let day = 0; day < days; day++) simulateDay();
waits.report("waits");
baskets.report("baskets");
visits.report("visits");
