const prices = [3, 8, 5]; // expect compile error: write var prices := ...
let total = 0; // expect compile error: write var total := ...
for (const price of prices) { // expect compile error: write for price in prices loop ... end
  total += price;
}
console.log(`total: ${total}`);
-----
var double := (x) => x * 2 // expect compile error: write func(x) => ...
var add := (a, b) => a + b // expect compile error: write func(a, b) => ...
var numbers := [1, 2, 3]
var top := Math.max(1, 2) // expect compile error: the mathematical functions stand alone: sqrt(x),
console.log(add(double(numbers[1]), top)) // expect compile error: write print x, or print "x is", x
-----
var counter := {
  count: 0, // expect compile error: write {count := ...}
  step: func() is this.count := this.count + 1 end, // expect compile error: write {step := ...}
}
counter.step()
if counter.count === 1 then print "once" end // expect compile error: write '=' instead
-----
var stack := []
for i in 1..3 loop
  stack.push(i) // expect runtime error: to add an element, write stack := stack + [x]
end
-----
function greet(name) { // expect compile error: write var greet := func(...) is ... end
  return "Hello, " + name;
}
console.log(greet("world"));
-----
var best := null // expect compile error: write 'none'
for n in [3, 9, 4] loop
  best := best is none ? n : max(best, n) // expect compile error: write if c then x := a else x := b end
end
var seen := new Set() // expect compile error: dictionary() makes a map
print parseInt("12") + best // expect compile error: number(s) reads a number from a string, and floor(x)
-----
var ages := []
ages["ann"] := 31 // expect runtime error: an array's keys are integers
