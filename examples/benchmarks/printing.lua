local write = io.write
for n = 1, 3000000 do
  write("line ", n, " has the square ", n * n, "\n")
end
