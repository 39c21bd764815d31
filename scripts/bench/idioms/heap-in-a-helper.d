// A binary heap, appended to with + and sifted by a helper
var n := readInt
var siftUp := func(heap) is
    var child := len(heap), value := heap[child]
    while child > 1 and heap[child / 2] > value loop
        heap[child] := heap[child / 2]
        child := child / 2
    end
    heap[child] := value
end
var heap := []
for i in 1..n loop
    heap := heap + [mod(i * 7919, 100003)]
    siftUp(heap)
end
print heap[1], len(heap)
