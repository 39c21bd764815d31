local floor = math.floor
local function sort(a, low, high)
  if low >= high then return end
  local pivot, i, j = a[floor((low + high) / 2)], low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  sort(a, low, j)
  sort(a, i, high)
end
local n, seed, a = 3000000, 42, {}
for i = 1, n do
  seed = seed * 16807 % 2147483647
  a[i] = seed
end
sort(a, 1, n)
print(a[1] .. " " .. a[floor(n / 2)] .. " " .. a[n])
