#include <stdio.h> // expect compile error: remove this line

int main(void) { // expect compile error: write its statements at the top of the file
  int n;
  scanf("%d", &n);
  printf("%d\n", n * n);
  return 0;
}
-----
int squares[10]; // expect compile error: write var squares := []
for (int i = 1; i <= 10; i++) { // expect compile error: write for i in 1..n loop ... end
  squares[i] = i * i;
}
-----
var n := 27, steps := 0
while (n != 1) loop // expect compile error: write '/=' instead
  if (n % 2 = 0) then // expect compile error: write mod(n, 2), or n - n / 2 * 2
    n /= 2 // expect compile error: write n := n / 2
  else
    n := 3 * n + 1
  end
  steps++ // expect compile error: write steps := steps + 1
end
printf("%d\n", steps) // expect compile error: print "n:", n writes several values
-----
var gcd := func(int a, int b) is // expect compile error: it has no type: func(a)
  if b = 0 => return a
  return gcd(b, mod(a, b))
end
double ratio = gcd(12, 18) / 2.0 // expect compile error: write var ratio := ...
print ratio
-----
var node := {value := 1, next := NULL} // expect compile error: write 'none'
var next := node->next // expect compile error: a tuple's elements are read with a dot: t.name
loop
  if next is none then break end // expect compile error: write 'exit' to leave a loop
  next := next.next
end
-----
var text := "hello", sum := 0
for i in 1..len(text) loop
  sum := sum + (slice(text, i, i) - "a") // expect runtime error: ord(c) gives a character's code point, and number(s)
end
