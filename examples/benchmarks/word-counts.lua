local floor = math.floor
local syllables = {"ka", "lo", "mi", "nu", "ro", "se", "ti"}
local function word(n)
  local text = ""
  while n > 0 do
    text = text .. syllables[n % 7 + 1]
    n = floor(n / 7)
  end
  return text
end
local words, seed = {}, 1
for i = 1, 200000 do
  seed = seed * 16807 % 2147483647
  words[i] = word(seed % floor(2 ^ (i % 16 + 1)) + 1)
end
local text, distinct, most = table.concat(words, " "), 0, 0
for _ = 1, 40 do
  local counts = {}
  for each in text:gmatch("[^ ]+") do counts[each] = (counts[each] or 0) + 1 end
  distinct = 0
  for _, count in pairs(counts) do
    distinct = distinct + 1
    if count > most then most = count end
  end
end
print(distinct .. " " .. most)
