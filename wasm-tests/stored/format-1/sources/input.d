// input: 12 2.5
// input: строка
// input: oops
var all := []
for i in 1..100000 loop all := [{i, all is []}] end
print readInt, readReal, readString, all, 1000000000000000000000.0 // expect: 12 2.5 строка [{100000, true}] 1e+21
print readInt // expect runtime error: 'readInt' found 'oops' in the input
