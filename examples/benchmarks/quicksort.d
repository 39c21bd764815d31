// A one-dimensional array.
var sort := func(a, low, high) is
    if low >= high => return
    var pivot := a[(low + high) / 2], i := low, j := high
    while i <= j loop
        while a[i] < pivot loop i := i + 1 end
        while a[j] > pivot loop j := j - 1 end
        if i <= j then
            var kept := a[i]
            a[i] := a[j]
            a[j] := kept
            i := i + 1
            j := j - 1
        end
    end
    sort(a, low, j)
    sort(a, i, high)
end
var n := 3000000, seed := 42, a := []
for i in 1..n loop
    seed := seed * 16807
    seed := seed - seed / 2147483647 * 2147483647
    a[i] := seed
end
sort(a, 1, n)
print a[1], a[n / 2], a[n]
