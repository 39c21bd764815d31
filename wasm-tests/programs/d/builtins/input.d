// input: -12 3
// input: 2.5   1e-3 rest of it
// input:
// input:   7
// input: last
print readInt, readReal(), readReal, readReal // expect: -12 3.0 2.5 0.001
print "[" + readString + "]", "[" + readString() + "]" // expect: [ rest of it] []
print readInt(), readString // expect: 7 last
print readInt, readReal, readString // expect: none none none
-----
// input: 2.5
print readInt // expect runtime error: 'readInt' found '2.5'
-----
// input: 9223372036854775808
print readInt // expect runtime error: --bigint
-----
// input: many
print readReal // expect runtime error: 'readReal' found 'many'
