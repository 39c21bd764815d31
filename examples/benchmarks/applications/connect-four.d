// Connect Four played against itself, by minimax with alpha-beta pruning. The board is a grid of one-letter strings.
var depth := readInt
if depth is none => depth := 7

var ROWS := 6, COLUMNS := 7, WIN := 100000
var board := [], filled := []
for r in 1..ROWS loop
    board[r] := []
    for c in 1..COLUMNS loop board[r][c] := "." end
end
for c in 1..COLUMNS loop filled[c] := 0 end

var directions := [{dr := 0, dc := 1}, {dr := 1, dc := 0}, {dr := 1, dc := 1}, {dr := 1, dc := -1}]
var inside := func(r, c) => r >= 1 and r <= ROWS and c >= 1 and c <= COLUMNS

var other := func(player) is
    if player = "X" => return "O"
    return "X"
end

var drop := func(column, player) is
    filled[column] := filled[column] + 1
    board[filled[column]][column] := player
end

var undo := func(column) is
    board[filled[column]][column] := "."
    filled[column] := filled[column] - 1
end

var runLength := func(r, c, dr, dc, player) is
    var n := 0
    while inside(r + dr, c + dc) and board[r + dr][c + dc] = player loop
        r := r + dr
        c := c + dc
        n := n + 1
    end
    return n
end

var wins := func(column, player) is
    var r := filled[column]
    for d in directions loop
        if runLength(r, column, d.dr, d.dc, player) + runLength(r, column, -d.dr, -d.dc, player) >= 3 => return true
    end
    return false
end

var weights := [0, 1, 8, 40]
var score := func(player) is
    var total := 0
    for r in 1..ROWS loop
        for c in 1..COLUMNS loop
            for d in directions loop
                if inside(r + 3 * d.dr, c + 3 * d.dc) then
                    var mine := 0, theirs := 0
                    for k in 0..3 loop
                        var cell := board[r + k * d.dr][c + k * d.dc]
                        if cell = player then
                            mine := mine + 1
                        else
                            if cell /= "." => theirs := theirs + 1
                        end
                    end
                    if theirs = 0 => total := total + weights[mine + 1]
                    if mine = 0 => total := total - weights[theirs + 1]
                end
            end
        end
    end
    return total
end

var legalMoves := func is
    var moves := []
    for column in [4, 3, 5, 2, 6, 1, 7] loop
        if filled[column] < ROWS => moves := moves + [column]
    end
    return moves
end

var positions := 0
var search := func(player, depth, alpha, beta) is
    positions := positions + 1
    var moves := legalMoves()
    if depth = 0 or len(moves) = 0 => return {value := score(player), column := none}
    var best := {value := -2 * WIN, column := none}
    for column in moves loop
        drop(column, player)
        var value := WIN + depth
        if not wins(column, player) => value := -search(other(player), depth - 1, -beta, -alpha).value
        undo(column)
        if value > best.value => best := {value := value, column := column}
        if value > alpha => alpha := value
        if alpha >= beta => exit
    end
    return best
end

var player := "X", result := "a draw"
loop
    var column := search(player, depth, -2 * WIN, 2 * WIN).column
    if column is none => exit
    drop(column, player)
    if wins(column, player) then
        result := player + " wins"
        exit
    end
    player := other(player)
end
for r in 1..ROWS loop
    var line := ""
    for cell in board[ROWS + 1 - r] loop line := line + cell end
    print line
end
print result, "after", positions, "positions"
