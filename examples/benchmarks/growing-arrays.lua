local function evens(limit)
  local found = {}
  for n = 1, limit do found[#found + 1] = 2 * n end
  return found
end
local total = 0
for round = 1, 5000 do
  for _, n in ipairs(evens(10000 + round)) do total = total + n end
end
print(total)
