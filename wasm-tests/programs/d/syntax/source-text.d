#!/usr/bin/env dwasm
/* A block comment /* does not nest. */ print 1 // expect: 1
var счёт := 1, _x9 := 2, Name := 3, name := 4, é := 5
print счёт, _x9, Name, name, é // expect: 1 2 3 4 5
var int := 1, real := 2, bool := 3, string := 4
print int + real + bool + string, int is int // expect: 10 true
for i in 1..1 loop print i end // expect: 1
var t := {{1, {2, 3}}}
print t.1.2.1 // expect: 2
print 'single "in"', "double 'in'", "a\tb\\c\"d\'e", "\q" // expect: single "in" double 'in' a	b\c"d'e \q
print "two
lines"
// expect: two
// expect: lines
print len("\n\r") // expect: 2
