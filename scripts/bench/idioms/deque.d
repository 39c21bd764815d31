// A deque that starts at a high key and grows both ways
var n := readInt
var deque := [], low := 1000000000, high := low - 1
for i in 1..n loop
    low := low - 1
    deque[low] := i
    high := high + 1
    deque[high] := i
    if mod(i, 3) = 0 then
        remove(deque, low)
        low := low + 1
    end
end
print len(deque)
