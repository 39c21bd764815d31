// Merge sort, with the order given as a function.

var merge := func(left, right, before) is
    var result := [], i := 1, j := 1
    while i <= len(left) or j <= len(right) loop
        if j > len(right) or (i <= len(left) and not before(right[j], left[i])) then
            result := result + [left[i]]
            i := i + 1
        else
            result := result + [right[j]]
            j := j + 1
        end
    end
    return result
end

var sort := func(items, from, to, before) is
    if from = to => return [items[from]]
    var middle := (from + to) / 2
    return merge(sort(items, from, middle, before), sort(items, middle + 1, to, before), before)
end

var numbers := [31, 4, 15, 9, 26, 5, 3, 58]
print sort(numbers, 1, len(numbers), func(a, b) => a < b)
print sort(numbers, 1, len(numbers), func(a, b) => a > b)

var words := ["compiler", "to", "wasm", "a", "small"]
print sort(words, 1, len(words), func(a, b) => len(a) < len(b))
