// The compiler copies a function that is used at several types. No program may be able to tell.
// A container made of closures, each with its own cell.
var newStack := func is
    var items := [], count := 0
    return {
        push := func(x) is count := count + 1; items[count] := x end,
        pop := func is count := count - 1; return items[count + 1] end,
    }
end
var ints := newStack(), words := newStack(), reals := newStack(), more := newStack()
ints.push(1000); ints.push(2000); words.push("a"); reals.push(0.5); more.push(3000)
print ints.pop() + more.pop(), words.pop() + "b", reals.pop() * 3   // expect: 5000 ab 1.5
// Stacks from two copies meet in one variable.
words.push("z")
for stack in [ints, words] loop print stack.pop() end
// expect: 1000
// expect: z
-----
// A tuple and helpers that call each other and themselves. Only the types differ, so they share one count of calls.
var calls := 0
var newList := func => {items := [], count := 0}
var add := func(list, x) is
    calls := calls + 1
    list.count := list.count + 1
    list.items[list.count] := x
end
var fold := func(list, from, result) is
    if from > list.count => return result
    return fold(list, from + 1, result + list.items[from])
end
var repeated := func(list, x, n) is
    for i in 1..n loop add(list, x) end
    return fold(list, 2, x)
end
print repeated(newList(), 700, 3), repeated(newList(), "ab", 2), repeated(newList(), [1], 2), calls
// expect: 2100 abab [1, 1] 7
-----
// A helper that is also passed around as a value, and one that is replaced.
var last := func(a) is
    var result
    for x in a loop result := x end
    return result
end
var first := func(a) is
    for x in a loop return x end
end
var apply := func(f, a) => f(a)
print last([1, 2]), last(["a", "b"]), apply(last, [true]), first([1, 2]), first(["a"])   // expect: 2 b true 1 a
first := last
print first([1, 2]), first(["a", "b"])   // expect: 2 b
-----
// A constructor inside a function captures a variable that changes later.
var run := func(step) is
    var made := 0
    var newBox := func(value) is
        made := made + step
        return {get := func => value, made := func => made}
    end
    var a := newBox(1000), b := newBox("s")
    made := made + 100
    print a.get() + 1, b.get() + "t", a.made(), b.made()
end
run(1)   // expect: 1001 st 102 102
run(2)   // expect: 1001 st 104 104
-----
// An error in a copy has the place of the original.
var total := func(a) is
    var sum := a[1]
    for i in 2..len(a) loop
        sum := sum + a[i]   // expect runtime error: cannot apply '+' to bool and bool
    end
    return sum
end
print total([1, 2]), total(["a", "b"])   // expect: 3 ab
print total([true, false])
-----
var ages := dictionary(), names := dictionary(), heights := dictionary()
ages.put("Ann", 300); names.put(1, "Ann"); heights.put("Ann", 1.75)
print ages.get(names.get(1)) + 1, heights.get("Ann") * 2, names.keys(), ages.get("Bo")   // expect: 301 3.5 [1] none
