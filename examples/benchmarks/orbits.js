const count = 8;
const bodies = [];
for (let i = 1; i <= count; i++)
  bodies.push({ x: i * 1.5, y: 0.25 * i * i, vx: 0.125, vy: -0.0625 * i, mass: 0.5 + i });
function advance(dt) {
  for (let i = 0; i < count; i++) {
    const a = bodies[i];
    for (let j = i + 1; j < count; j++) {
      const b = bodies[j];
      const dx = a.x - b.x;
      const dy = a.y - b.y;
      const squared = dx * dx + dy * dy + 0.5;
      const pull = dt / (squared * Math.sqrt(squared));
      a.vx -= dx * b.mass * pull;
      a.vy -= dy * b.mass * pull;
      b.vx += dx * a.mass * pull;
      b.vy += dy * a.mass * pull;
    }
  }
  for (const body of bodies) {
    body.x += dt * body.vx;
    body.y += dt * body.vy;
  }
}
for (let step = 0; step < 2500000; step++) advance(0.001);
console.log(Math.floor(bodies[0].x * 1000), Math.floor(bodies[count - 1].y * 1000));
