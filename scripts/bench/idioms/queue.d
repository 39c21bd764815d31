// A queue that removes from its front
var n := readInt
var line := {waiting := [], front := 1}, served := 0
for i in 1..n loop
    line.waiting := line.waiting + [i]
    if i > n / 10 then
        served := served + remove(line.waiting, line.front)
        line.front := line.front + 1
    end
end
print served
