local state, above = 1, 0
for _ = 1, 100000000 do
  state = (state * 1021 + 7) % 1000003
  if state > 500000 then above = above + 1 end
end
print(state .. " " .. above)
