// A numerical methods course: Gaussian elimination, Simpson's rule, Runge-Kutta and heat flow in a plate.
var rounds := readInt
if rounds is none => rounds := 200

var makeMatrix := func(rows, columns, entry) is
    var matrix := []
    for i in 1..rows loop
        var row := []
        for j in 1..columns loop row := row + [entry(i, j)] end
        matrix := matrix + [row]
    end
    return matrix
end

// The last column holds the right-hand sides.
var solve := func(a) is
    var n := len(a)
    for k in 1..n loop
        var pivot := k
        for i in k + 1..n loop
            if abs(a[i][k]) > abs(a[pivot][k]) => pivot := i
        end
        var row := a[pivot]
        a[pivot] := a[k]
        a[k] := row
        for i in k + 1..n loop
            var factor := a[i][k] / a[k][k]
            for j in k..n + 1 loop a[i][j] := a[i][j] - factor * a[k][j] end
        end
    end
    var x := []
    for i in 1..n loop x[i] := 0 end
    var i := n
    while i >= 1 loop
        var sum := 0
        for j in i + 1..n loop sum := sum + a[i][j] * x[j] end
        x[i] := (a[i][n + 1] - sum) / a[i][i]
        i := i - 1
    end
    return x
end

var polynomial := func(coefficients) => func(x) is
    var value := 0
    for c in coefficients loop value := value * x + c end
    return value
end

var simpson := func(f, a, b, steps) is
    var h := (b - a) / (2.0 * steps)
    var sum := 0
    for i in 1..steps loop
        var x := a + (2 * i - 1) * h
        sum := sum + f(x - h) + 4 * f(x) + f(x + h)
    end
    return sum * h / 3
end

var moved := func(state, slope, h) is
    var result := []
    for i in 1..len(state) loop result[i] := state[i] + h * slope[i] end
    return result
end

var rungeKutta := func(derivative, state, h, steps) is
    for 1..steps loop
        var k1 := derivative(state)
        var k2 := derivative(moved(state, k1, h / 2))
        var k3 := derivative(moved(state, k2, h / 2))
        var k4 := derivative(moved(state, k3, h))
        for i in 1..len(state) loop
            state[i] := state[i] + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])
        end
    end
    return state
end

var lorenz := func(s) => [10 * (s[2] - s[1]), s[1] * (28 - s[3]) - s[2], s[1] * s[2] - 8.0 / 3 * s[3]]
var predators := func(s) => [s[1] * (1.1 - 0.4 * s[2]), s[2] * (0.1 * s[1] - 0.4)]

var heatAtCentre := func(n, edge, sweeps) is
    var plate := makeMatrix(n, n, func(i, _j) is
        if i = 1 => return edge
        return 0
    end)
    for 1..sweeps loop
        for i in 2..n - 1 loop
            for j in 2..n - 1 loop
                plate[i][j] := (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1]) / 4.0
            end
        end
    end
    return plate[n / 2][n / 2]
end

var roots := 0, areas := 0, orbits := 0, heat := 0
for round in 1..rounds loop
    var system := makeMatrix(70, 71, func(i, j) => 1.0 / (1 + abs(i - j)) + (i + j) / (500.0 + round))
    for x in solve(system) loop roots := roots + x end
    areas := areas + simpson(polynomial([1, -2, 0.5, round]), 0, 2, 4000)
    areas := areas + simpson(func(x) => sqrt(4.5 - x * x), 0, 2, 4000)
    orbits := orbits + rungeKutta(lorenz, [1, 1, round], 0.005, 1000)[3]
    orbits := orbits + rungeKutta(predators, [10, 5], 0.01, 1000)[1]
    heat := heat + heatAtCentre(32, round, 80)
end
print floor(roots * 1000000), floor(areas * 1000), floor(orbits * 1000), floor(heat * 1000)
