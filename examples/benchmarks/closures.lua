local function adder(n) return function(x) return x + n end end
local function compose(f, g) return function(x) return g(f(x)) end end
local function counter()
  local count = 0
  return function(step)
    count = count + step
    return count
  end
end
local total = 0
for i = 1, 12000000 do
  local both = compose(adder(i), counter())
  total = total + both(1) - both(2) + i + 5
end
print(total)
