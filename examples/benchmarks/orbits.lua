local sqrt, floor = math.sqrt, math.floor
local bodies, count = {}, 8
for i = 1, count do
  bodies[i] = {x = i * 1.5, y = 0.25 * i * i, vx = 0.125, vy = -0.0625 * i, mass = 0.5 + i}
end
local function advance(dt)
  for i = 1, count do
    local a = bodies[i]
    for j = i + 1, count do
      local b = bodies[j]
      local dx, dy = a.x - b.x, a.y - b.y
      local squared = dx * dx + dy * dy + 0.5
      local pull = dt / (squared * sqrt(squared))
      a.vx = a.vx - dx * b.mass * pull
      a.vy = a.vy - dy * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull
      b.vy = b.vy + dy * a.mass * pull
    end
  end
  for _, body in ipairs(bodies) do
    body.x = body.x + dt * body.vx
    body.y = body.y + dt * body.vy
  end
end
for _ = 1, 2500000 do advance(0.001) end
print(floor(bodies[1].x * 1000.0) .. " " .. floor(bodies[count].y * 1000.0))
