-- LuaJIT has no '//'.
local floor = math.floor
local function digitSum(n)
  local sum = 0
  while n > 0 do
    sum = sum + n % 10
    n = floor(n / 10)
  end
  return sum
end
local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end
local total = 0
for n = 1, 15000000 do total = total + gcd(n, digitSum(n)) end
print(total)
