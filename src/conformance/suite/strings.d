// rule double-quotes: A string is written between double quotes.
print "walrus" // expect: walrus
-----
// rule single-quotes: A string may be written between single quotes instead.
// like: double-quotes
print 'walrus' // expect: walrus
-----
// rule empty: A string may have no characters.
var s := ""
-----
// rule spaces: The spaces in a string are part of it.
print "tusk  and flipper" // expect: tusk  and flipper
-----
// rule symbols: Symbols in a string are only text.
print "a:=(b);c,d" // expect: a:=(b);c,d
-----
// rule slashes: Two slashes in a string do not start a comment.
print "sea//ice" // expect: sea//ice
-----
// rule apostrophe: A single quote does not end a string in double quotes.
// allow: any layout
print "it's ice" // expect: it's ice
-----
// rule double-quote-inside: A double quote does not end a string in single quotes.
// needs: single-quotes
// like: apostrophe
// allow: any layout
print 'a 12" tusk' // expect: a 12" tusk
-----
// rule any-characters: A string may hold characters that are not ASCII.
// allow: any layout
print "морж" // expect: морж
-----
// rule in-a-variable: A variable can hold a string.
var s := "walrus"
print s // expect: walrus
-----
// rule concatenation: Adding two strings puts the second after the first.
// needs: in-a-variable
var s := "wal"
var t := "rus"
print s + t // expect: walrus
-----
// rule concatenation-of-digits: Strings of digits are joined like any others, and not added as numbers.
var s := "4812"
var t := "3657"
var u := s + t
print u + "th" // expect: 48123657th
-----
// rule concatenation-keeps-its-operands: Adding to a string makes a new one, and leaves the old one as it was.
var s := "wal"
var t := s + "nut"
print t // expect: walnut
print s + "rus" // expect: walrus
-----
// choice escaped-quote: A backslash lets a string hold its own kind of quote.
// allow: any layout
print "a 12\" tusk" // expect: a 12" tusk
