// Reads numbers until the input ends. Try: echo 1 2 3 | dwasm run examples/statistics.d

var count := 0, sum := 0.0, squares := 0.0
loop
    var x := readReal
    if x is none => exit
    count := count + 1
    sum := sum + x
    squares := squares + x * x
end

if count = 0 then
    print "no numbers were given"
else
    var mean := sum / count
    print "count:", count
    print "mean:", mean
    print "standard deviation:", sqrt(max(0, squares / count - mean * mean))
end
