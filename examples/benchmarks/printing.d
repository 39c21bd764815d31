// Heavy printing.
for n in 1..3000000 loop
    print "line", n, "has the square", n * n
end
