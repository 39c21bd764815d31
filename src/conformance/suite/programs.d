// rule first-program: A program can declare a variable with a value, add two integers and print the sum.
-----
// rule declaration-after-a-statement: A declaration may stand anywhere among the statements, not only at the start.
var a := 3
print a // expect: 3
-----
// rule line-breaks: A line break is enough to separate two statements.
// text: exact
var a := 1
var b := 2
print a + b // expect: 3
-----
// rule semicolon-at-the-end-of-a-line: A statement may be followed by both a semicolon and a line break.
var a := 1;
var b := 2;
print a + b // expect: 3
-----
// rule semicolon-within-a-line: A semicolon separates two statements on one line.
// needs: semicolon-at-the-end-of-a-line
var a := 1; var b := 2
print a + b // expect: 3
-----
// rule semicolon-in-a-body: A semicolon separates two statements inside a body too.
// needs: semicolon-within-a-line
var a := 0
var b := 0
if true then
    a := 1; b := 2
end
print a + b // expect: 3
-----
// rule blank-lines: Blank lines between statements mean nothing.
// needs: line-breaks
var a := 1


var b := 2

print a + b // expect: 3
-----
// rule extra-blanks: Spaces and tabs between tokens mean nothing.
  var   a	:=   1
	var b := 2
print a   +	b // expect: 3
-----
// rule no-blanks: Symbols need no spaces around them.
var a:=1
var b:=a+2
print b // expect: 3
-----
// rule no-final-line-break: The last statement needs no line break after it.
// needs: line-breaks
// text: unended
var a := 3
print a // expect: 3
-----
// rule comment-after-a-statement: Two slashes start a comment, which runs to the end of the line.
// needs: line-breaks
// text: exact
var a := 3 // a remark
print a // expect: 3
-----
// rule comment-on-its-own-line: A comment may have a line to itself, and what it holds is not run.
// needs: comment-after-a-statement
// text: exact
var a := 3
// a := 4
print a // expect: 3
-----
// rule name-with-digits: A name may have digits after its first letter.
var y2 := 1
var y3 := 2
print y2 + y3 // expect: 3
-----
// rule name-that-starts-like-a-keyword: A word is a keyword only if all of it is one.
var iffy := 1
var ending := 2
var format := iffy + ending
var printer := format
var variable := printer
var notable := variable
print notable // expect: 3
-----
// choice names-differ-by-case: Names that differ only in case are different names.
var size := 1
var Size := 2
print size // expect: 1
print Size // expect: 2
-----
// choice name-with-an-underscore: A name may have underscores in it.
var row_count := 3
print row_count // expect: 3
-----
// choice block-comment: Text between /* and */ is a comment.
var a := 1 /* a remark */ + 2
print a // expect: 3
-----
// choice semicolon-before-end: The last statement of a body may be followed by a semicolon.
// needs: semicolon-at-the-end-of-a-line
var a := 0
if true then
    a := 3;
end
print a // expect: 3
-----
// choice expression-over-two-lines: An expression goes on after a line that ends in an operator.
// needs: line-breaks
// text: exact
var a := 1 +
    2
print a // expect: 3
-----
// choice windows-line-breaks: Lines may end in a carriage return and a line feed.
// needs: line-breaks
// text: crlf
var a := 3
print a // expect: 3
