local function adder(n) return function(x) return x + n end end
local function compose(f, g) return function(x) return g(f(x)) end end
local function counter()
  local count = 0
  return function(step)
    count = count + step
    return count
  end
end
local total, both = 0, compose(adder(0), counter())
for i = 1, 12000000 do
  total = total + both(1) - both(2) + i + 5
  both = compose(adder(i), counter())
end
print(total)
