// Once `q / 1` has worked, `q` is a number. Code that is run ahead of that division may not count on it.
var halves := func(all) is
    for q in all loop
        print [q / 1, q / 2] // expect runtime error: cannot apply '/' to none and int
    end
end
halves([3, 1.5, 9223372036854775807, none])
// expect: [3, 1]
// expect: [1.5, 0.75]
// expect: [9223372036854775807, 4611686018427387903]
