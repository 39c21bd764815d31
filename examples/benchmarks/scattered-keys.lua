local floor = math.floor
local counts, seed, distinct = {}, 1, 0
for _ = 1, 8000000 do
  seed = seed * 16807 % 2147483647
  local key = floor(seed / 8192) * 4001 + 1
  local count = counts[key]
  if count then
    counts[key] = count + 1
  else
    distinct = distinct + 1
    counts[key] = 1
  end
end
print(distinct .. " " .. counts[1])
