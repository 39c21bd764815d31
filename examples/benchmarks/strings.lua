local floor = math.floor
local syllables = {"ka", "lo", "mi", "nu", "ro"}
local function word(n)
  local text = ""
  while n > 0 do
    text = text .. syllables[n % 5 + 1]
    n = floor(n / 5)
  end
  return text
end
local wanted, matches, length = word(3124), 0, 0
for _ = 1, 1000 do
  local words = {}
  for n = 1, 4000 do
    local next = word(n)
    if next == wanted then matches = matches + 1 end
    words[n] = next
  end
  length = length + #(table.concat(words, " ") .. " ")
end
print(matches .. " " .. length)
