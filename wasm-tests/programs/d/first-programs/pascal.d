program Hello; // expect compile error: a program is just its statements, and a body goes
var i: integer;
begin
  for i := 1 to 3 do
    writeln('hello ', i);
end.
-----
var n, digits: integer; // expect compile error: write var n, digits alone, or give a value with ':='
readln(n); // expect compile error: readInt, readReal and readString each give a value: var
digits := 0;
while n > 0 do // expect compile error: a body goes between 'loop' and 'end'
  digits := digits + n mod 10; // expect compile error: write mod(n, 10)
  n := n div 10; // expect compile error: '/' of two ints is an int, rounded down
end;
writeln(digits); // expect compile error: write print x, or print "x is", x
-----
var a: array[1..5] of integer; // expect compile error: write var a := []
for i := 1 to 5 loop a[i] := sqr(i) end // expect compile error: write for i in 1..5 loop
for i := 5 downto 1 loop print a[i] end // expect compile error: a range goes up by 1
-----
{ the larger of two } // expect compile error: write /* ... */, or '//'
var x := 3, y := 4
if x > y then begin // expect compile error: a body starts right after 'then', and closes with 'end'
  print x
end else begin
  print y
end
-----
var guess := 0
repeat // expect compile error: write loop ... if done => exit end
  inc(guess)
until guess * guess > 50
-----
var name := 'Ada'
write('Hello, ', name) // expect runtime error: write(x) takes one value
