// However a string of one code point is made, it equals the constant. Under stress the collector checks that they are one object.
// input: я
// input:
var all := [readString, readString, str(7), slice("a€🙂я", 2, 2), slice("a€🙂я", 3, 3), "" + "q", "q" + "", slice("ab", 2, 9), slice("ab", 3, 3)]
var constants := ["я", "", "7", "€", "🙂", "q", "q", "b", ""]
var same := 0
for i in 1..len(all) loop if [all[i]][1] = constants[i] => same := same + 1 end
print same, all // expect: 9 [я, , 7, €, 🙂, q, q, b, ]
print [slice("жߐࠀ𐀀", 1, 1), slice("жߐࠀ𐀀", 2, 2), slice("жߐࠀ𐀀", 3, 3), slice("жߐࠀ𐀀", 4, 4)] // expect: [ж, ߐ, ࠀ, 𐀀]
