const size = Number(process.argv[2] ?? 50);

const vector = (x, y, z) => ({ x, y, z });
const add = (a, b) => vector(a.x + b.x, a.y + b.y, a.z + b.z);
const subtract = (a, b) => vector(a.x - b.x, a.y - b.y, a.z - b.z);
const scale = (a, k) => vector(a.x * k, a.y * k, a.z * k);
const dot = (a, b) => a.x * b.x + a.y * b.y + a.z * b.z;
const normalize = (a) => scale(a, 1 / Math.sqrt(dot(a, a)));

const sphere = (centre, radius, colour, shine) => ({
  shine,
  colourAt: () => colour,
  normalAt: (point) => normalize(subtract(point, centre)),
  intersect(ray) {
    const toCentre = subtract(centre, ray.origin);
    const along = dot(toCentre, ray.direction);
    const inside = radius * radius - dot(toCentre, toCentre) + along * along;
    if (along < 0 || inside < 0) return null;
    return along - Math.sqrt(inside);
  },
});

const chequeredFloor = (height) => ({
  shine: 0.25,
  colourAt: (point) =>
    (Math.floor(point.x) + Math.floor(point.z)) % 2 === 0 ? vector(1, 1, 1) : vector(0.1, 0.1, 0.2),
  normalAt: () => vector(0, 1, 0),
  intersect(ray) {
    if (ray.direction.y > -0.0001) return null;
    return (height - ray.origin.y) / ray.direction.y;
  },
});

const shapes = [chequeredFloor(-1)];
for (let i = 0; i < 8; i++) {
  const centre = vector(i * 1.1 - 4, Math.floor(i / 3) * 0.6 - 0.3, 5 + (i % 3) * 1.5);
  shapes.push(sphere(centre, 0.7, vector(i / 7, 0.5, 1 - i / 7), 0.5));
}
const lights = [
  { position: vector(-5, 6, 0), power: 0.7 },
  { position: vector(4, 3, 1), power: 0.4 },
];

function nearestHit(ray) {
  let best = null;
  for (const shape of shapes) {
    const distance = shape.intersect(ray);
    if (distance !== null && distance > 0.0001 && (best === null || distance < best.distance))
      best = { shape, distance };
  }
  return best;
}

function lightAt(point, normal) {
  let sum = 0;
  for (const light of lights) {
    const direction = normalize(subtract(light.position, point));
    const facing = dot(direction, normal);
    if (facing > 0 && nearestHit({ origin: point, direction }) === null) sum += facing * light.power;
  }
  return sum + 0.1;
}

function trace(ray, depth) {
  const hit = nearestHit(ray);
  if (hit === null) return scale(vector(0.4, 0.6, 1), 0.5 + ray.direction.y / 2);
  const { shape } = hit;
  const point = add(ray.origin, scale(ray.direction, hit.distance));
  const normal = shape.normalAt(point);
  const colour = scale(shape.colourAt(point), lightAt(point, normal));
  if (depth === 0) return colour;
  const bounce = subtract(ray.direction, scale(normal, 2 * dot(ray.direction, normal)));
  const reflected = trace({ origin: point, direction: bounce }, depth - 1);
  return add(scale(colour, 1 - shape.shine), scale(reflected, shape.shine));
}

const shades = " .:-=+*#%@";
const width = 16 * size;
const height = 8 * size;
const eye = vector(0, 0.5, 0);
let total = 0;
for (let row = 0; row < height; row++) {
  let line = "";
  for (let column = 0; column < width; column++) {
    const direction = normalize(vector((column + 0.5) / height - 1, 0.4 - (row + 0.5) / height, 1));
    const colour = trace({ origin: eye, direction }, 3);
    const brightness = (colour.x + colour.y + colour.z) / 3;
    total += brightness;
    if (column % size === 0) line += shades[Math.floor(brightness * 8)];
  }
  if (row % size === 0) console.log(`|${line}|`);
}
console.log(`${Math.floor(total * 1000)}`);
