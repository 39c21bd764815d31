/* Solves scrambled fifteen puzzles in the fewest moves, by iterative deepening
   A* with Manhattan distance and linear conflicts. Every solution is replayed
   as a check. The size is the number of puzzles. */
var size := readInt
if size is none then size := 270 end

var N := 4;
var CELLS := N * N;
var SCRAMBLE := 36;
var FOUND := -1;

var state := 987654321;
var rand := func(n) is
    state := mod(state * 16807, 2147483647);
    return mod(state, n) + 1;
end;

// Cells are numbered 1 to 16, tile t belongs in cell t, and the blank is 0.
var rowOf := func(cell) => (cell - 1) / N;
var colOf := func(cell) => mod(cell - 1, N);

var moves := [];
for cell in 1..CELLS loop
    var list := [];
    if rowOf(cell) > 0 => list := list + [{to := cell - N, letter := "U"}];
    if rowOf(cell) < N - 1 => list := list + [{to := cell + N, letter := "D"}];
    if colOf(cell) > 0 => list := list + [{to := cell - 1, letter := "L"}];
    if colOf(cell) < N - 1 => list := list + [{to := cell + 1, letter := "R"}];
    moves[cell] := list;
end;

var distance := [];
for tile in 1..CELLS - 1 loop
    distance[tile] := [];
    for cell in 1..CELLS loop
        distance[tile][cell] := abs(rowOf(tile) - rowOf(cell)) + abs(colOf(tile) - colOf(cell));
    end;
end;

var solvedBoard := func() is
    var board := [];
    for cell in 1..CELLS - 1 loop board[cell] := cell end;
    board[CELLS] := 0;
    return board;
end;

var findBlank := func(board) is
    for cell in 1..CELLS loop
        if board[cell] = 0 => return cell;
    end;
    fail("no blank on the board");
end;

var scrambled := func() is
    var board := solvedBoard();
    var blank := CELLS, previous := 0, done := 0;
    while done < SCRAMBLE loop
        var to := moves[blank][rand(len(moves[blank]))].to;
        if to /= previous then
            board[blank] := board[to];
            board[to] := 0;
            previous := blank;
            blank := to;
            done := done + 1;
        end;
    end;
    return board;
end;

var manhattan := func(board) is
    var sum := 0;
    for cell in 1..CELLS loop
        if board[cell] /= 0 => sum := sum + distance[board[cell]][cell];
    end;
    return sum;
end;

// Two tiles in their own line but in the wrong order cost two more moves.
// Counting that once for a line keeps the estimate from being too high.
var rowConflict := func(board, row) is
    var highest := 0;
    for col in 0..N - 1 loop
        var tile := board[row * N + col + 1];
        if tile /= 0 and rowOf(tile) = row then
            if tile < highest => return 2;
            highest := tile;
        end;
    end;
    return 0;
end;

var colConflict := func(board, col) is
    var highest := 0;
    for row in 0..N - 1 loop
        var tile := board[row * N + col + 1];
        if tile /= 0 and colOf(tile) = col then
            if tile < highest => return 2;
            highest := tile;
        end;
    end;
    return 0;
end;

var conflicts := func(board) is
    var sum := 0;
    for line in 0..N - 1 loop
        sum := sum + rowConflict(board, line) + colConflict(board, line);
    end;
    return sum;
end;

var nodes := 0;

// Gives FOUND, or else the lowest estimate that was over the bound.
var search := func(board, path, blank, previous, away, bound) is
    nodes := nodes + 1;
    if away = 0 => return FOUND;
    var estimate := len(path) + away + conflicts(board);
    if estimate > bound => return estimate;
    var lowest := 1000;
    for move in moves[blank] loop
        if move.to /= previous then
            var tile := board[move.to];
            var change := distance[tile][blank] - distance[tile][move.to];
            board[blank] := tile;
            board[move.to] := 0;
            path[len(path) + 1] := move.letter;
            var result := search(board, path, move.to, blank, away + change, bound);
            if result = FOUND => return FOUND;
            remove(path, len(path));
            board[move.to] := tile;
            board[blank] := 0;
            lowest := min(lowest, result);
        end;
    end;
    return lowest;
end;

var solve := func(start) is
    var board := start + [], path := [];
    var bound := manhattan(board) + conflicts(board);
    while bound /= FOUND loop
        bound := search(board, path, findBlank(board), 0, manhattan(board), bound);
    end;
    return join(path, "");
end;

var replay := func(start, solution) is
    var board := start + [];
    var blank := findBlank(board);
    for letter in split(solution, "") loop
        for move in moves[blank] loop
            if move.letter = letter then
                board[blank] := board[move.to];
                board[move.to] := 0;
                blank := move.to;
                exit;
            end;
        end;
    end;
    return manhattan(board) = 0;
end;

var lengths := [], verified := 0;
var hardest := {nodes := 0, board := [], solution := ""};
for 1..size loop
    var board := scrambled();
    var before := nodes;
    var solution := solve(board);
    if replay(board, solution) => verified := verified + 1;
    var n := len(solution);
    if lengths[n] is none => lengths[n] := 0;
    lengths[n] := lengths[n] + 1;
    if nodes - before > hardest.nodes then
        hardest := {nodes := nodes - before, board := board, solution := solution};
    end;
end;

print "solved", verified, "of", size, "in", nodes, "nodes";
var histogram := [];
for n in keys(lengths) loop
    histogram := histogram + [str(n) + ":" + str(lengths[n])];
end;
print "lengths", join(histogram, " ");
print "hardest", join(hardest.board, " ");
print "took", hardest.nodes, "nodes:", hardest.solution;
