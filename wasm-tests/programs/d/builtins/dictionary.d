var d := dictionary()
print d.size(), d.keys(), d.get("a"), d.has("a"), d.remove("a")   // expect: 0 [] none false none
print d.put("1", "text")                                          // expect: none
d.put(1, "int")
d.put(true, "bool")
d.put("true", none)
d.put("", 0)
print show(d.keys())                                              // expect: ["1", 1, true, "true", ""]
print d.get("1"), d.get(1), d.get(true), d.get(false)             // expect: text int bool none
print d.has("true"), d.get("true"), d.size()                      // expect: true none 5

// A key that is there keeps its place, and one that comes back goes last.
d.put("1", "again")
print d.remove(1), d.remove(1)                                    // expect: int none
d.put(1, "back")
print show(d.keys())                                              // expect: ["1", true, "true", "", 1]

// The array of keys is the caller's own, so a loop over it may change the dictionary.
var before := d.keys()
for key in before loop d.remove(key) end
print len(before), d.size(), d.keys()                             // expect: 5 0 []
-----
// Equal keys are one key, however they were made.
var d := dictionary(), long := "", grown := ""
for 1..300 loop
    long := long + "яb"
    grown := "яb" + grown
end
d.put(long, 1)
d.put("abcdefghijklmnopq", 2)
d.put(9223372036854775807, 3)
d.put(-9223372036854775807 - 1, 4)
print d.get(grown), d.get(slice("-" + long, 2, 601)), d.get(long + "!")   // expect: 1 1 none
print d.get("abcdefgh" + "ijklmnopq"), d.get("abcdefghijklmnop")          // expect: 2 none
print d.get(pow(2, 62) - 1 + pow(2, 62)), d.get(pow(-2, 63))              // expect: 3 4
-----
// Dictionaries are apart from each other, and `dictionary` and their functions are ordinary values.
var make := dictionary, tables := [make(), make()]
var put := tables[1].put
put("inner", tables[2])
tables[1].get("inner").put(-5, 2.5)
print tables[1].keys(), tables[2].keys(), tables[2].get(-5), make   // expect: [inner] [-5] 2.5 <func>
put(1.5, 0)   // expect runtime error: a dictionary's key must be a string, an int or a bool, not real
-----
// options: bigint
var d := dictionary()
for n in 60..70 loop d.put(pow(2, n), n) end
print d.get(pow(4, 35)), d.get(pow(2, 70) / 1024), d.get(-pow(2, 70))   // expect: 70 60 none
-----
var dictionary := ["my own"], trim := 1, show := func(x) => x
print show(dictionary), trim   // expect: [my own] 1
-----
// options: strict
var d := dictionary()   // expect compile error: --strict forbids
print trim(" a")        // expect compile error: --strict forbids
print show(d)           // expect compile error: --strict forbids
