// Keeping every version of a growing array, and reading them
var n := readInt
var path := [], versions := [], total := 0
for i in 1..n loop
    path := path + [i]
    versions[i] := path
end
for version in versions loop total := total + version[1] + version[len(version)] end
print total
