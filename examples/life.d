// Conway's Life: a glider crosses a board whose edges wrap around.

var size := 6

var wrap := func(n) => mod(n - 1, size) + 1

var board := func(isAlive) is
    var rows := []
    for y in 1..size loop
        rows[y] := []
        for x in 1..size loop rows[y][x] := isAlive(x, y) end
    end
    return rows
end

var next := func(cells) => board(func(x, y) is
    var block := 0
    for dy in -1..1 loop
        for dx in -1..1 loop
            if cells[wrap(y + dy)][wrap(x + dx)] => block := block + 1
        end
    end
    // The block of nine includes the cell itself.
    return block = 3 or (block = 4 and cells[y][x])
end)

var show := func(cells) is
    for row in cells loop
        for alive in row loop
            if alive then write("#") else write(".") end
        end
        print
    end
end

var glider := [".#", "..#", "###", "", "", ""]
var cells := board(func(x, y) => slice(glider[y], x, x) = "#")
for generation in 0..8 loop
    if mod(generation, 4) = 0 then
        print "generation", generation
        show(cells)
    end
    cells := next(cells)
end
