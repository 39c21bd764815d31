// Eight queens, by backtracking.

var size := 8
var columns := []
var first

var isSafe := func(row, column) is
    for above in 1..row - 1 loop
        var offset := abs(columns[above] - column)
        if offset = 0 or offset = row - above => return false
    end
    return true
end

var solutions := func(row) is
    if row > size then
        if first is none => first := columns + []
        return 1
    end
    var count := 0
    for column in 1..size loop
        if isSafe(row, column) then
            columns[row] := column
            count := count + solutions(row + 1)
        end
    end
    return count
end

print solutions(1), "solutions; the first is"
for column in first loop
    var squares := split("........", "")
    squares[column] := "Q"
    print join(squares, " ")
end
