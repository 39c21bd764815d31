local function make(n, shift)
  local rows = {}
  for i = 1, n do
    rows[i] = {}
    for j = 1, n do rows[i][j] = i - j + shift end
  end
  return rows
end
local function multiply(a, b, n)
  local product = {}
  for i = 1, n do
    product[i] = {}
    for j = 1, n do
      local sum = 0
      for k = 1, n do sum = sum + a[i][k] * b[k][j] end
      product[i][j] = sum
    end
  end
  return product
end
local n, trace = 200, 0
for round = 1, 30 do
  local c = multiply(make(n, round), make(n, 2), n)
  for i = 1, n do trace = trace + c[i][i] end
end
print(trace)
