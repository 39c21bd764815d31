// Adding to the front of an array, and removing its last
var n := readInt
var list := [], total := 0
for i in 1..n loop
    list := [i] + list
    if mod(i, 4) = 0 => total := total + remove(list, len(list))
end
print total, list[1]
