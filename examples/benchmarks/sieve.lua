local function countPrimes(limit)
  local isPrime, count = {}, 0
  for i = 1, limit do isPrime[i] = true end
  for i = 2, limit do
    if isPrime[i] then
      count = count + 1
      for multiple = i + i, limit, i do isPrime[multiple] = false end
    end
  end
  return count
end
local total = 0
for round = 1, 100 do total = total + countPrimes(300000 + round) end
print(total)
