#!/usr/bin/env dwasm
// The tests strip and scramble the white space of this file, and expect the formatter to restore it.

//dwasm:export
var next := func(cells) => board(func(x, y) is
    return cells[y][x] and
        x > -y
    // A comment before 'end' is inside the block.
end)

var point := {x := 1, y := -2.5, [1, 2], {}} // comments on neighbouring lines
print point.x, point.3[1], - -1, not true    // start in one column

var table := [
    {name := "a", run := func is
        print (1 + 2) * 3
    end},
    {
        name := "b",
        run := func => 1 +
            2
    },
]

var long := func(a,
    b) is
    if a is func and
        b is [] then
        print a,
            b
    else if a is {} then
        exit
    else
        for i in -1..len(b) - 1 loop print i; print /* twice */ i end
    end end
    if a =>
        if b =>
            return f(/* no space */ 1)
    while a
    loop
        a := a
            .next
    end
    loop
        print "a string keeps
  its own   spaces"
    end
end
