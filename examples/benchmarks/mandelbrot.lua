local function escapes(cr, ci)
  local zr, zi = 0.0, 0.0
  for _ = 1, 200 do
    zr, zi = zr * zr - zi * zi + cr, 2.0 * zr * zi + ci
    if zr * zr + zi * zi > 4.0 then return true end
  end
  return false
end
local size, inside = 1800, 0
for y = 0, size - 1 do
  for x = 0, size - 1 do
    if not escapes(3.0 * x / size - 2.0, 3.0 * y / size - 1.5) then inside = inside + 1 end
  end
end
print(inside)
