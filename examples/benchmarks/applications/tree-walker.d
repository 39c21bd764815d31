// A small language of prefix expressions: a reader, and an evaluator that walks the tree with linked environments.
var rounds := readInt
if rounds is none => rounds := 200

var source := "
(do
  (def fib (fn n (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
  (def mod (fn a (fn b (- a (* (/ a b) b)))))
  (def steps (fn n (do
    (def count 0)
    (while (< 1 n) (do
      (set n (if (= ((mod n) 2) 0) (/ n 2) (+ (* 3 n) 1)))
      (set count (+ count 1))))
    count)))
  (def total (fib 16))
  (def i start)
  (while (< i (+ start 50)) (do
    (set total (+ total (steps i)))
    (set i (+ i 1))))
  total)"

var tokenize := func(text) is
    var tokens := [], word := ""
    for i in 1..len(text) loop
        var c := slice(text, i, i)
        if c = "(" or c = ")" or c = " " or c = "\n" then
            if word /= "" => tokens := tokens + [word]
            word := ""
            if c = "(" or c = ")" => tokens := tokens + [c]
        else
            word := word + c
        end
    end
    return tokens
end

var toNumber := func(word) is
    var value := 0
    for i in 1..len(word) loop
        var digit
        for d in 0..9 loop
            if slice(word, i, i) = str(d) => digit := d
        end
        if digit is none => return none
        value := value * 10 + digit
    end
    return value
end

var tokens, cursor
var next := func is
    cursor := cursor + 1
    return tokens[cursor - 1]
end

var parse
var parseForm := func is
    var head := tokens[cursor]
    if head = "+" or head = "-" or head = "*" or head = "/" or head = "<" or head = "=" =>
        return {tag := "binary", op := next(), left := parse(), right := parse()}
    if head = "def" or head = "set" => return {tag := next(), name := next(), value := parse()}
    if head = "fn" => return {tag := next(), parameter := next(), body := parse()}
    if head = "if" => return {tag := next(), test := parse(), yes := parse(), no := parse()}
    if head = "while" => return {tag := next(), test := parse(), body := parse()}
    if head = "do" then
        next()
        var steps := []
        while tokens[cursor] /= ")" loop steps := steps + [parse()] end
        return {tag := "do", steps := steps}
    end
    return {tag := "call", callee := parse(), argument := parse()}
end

parse := func is
    var token := next()
    if token = "(" then
        var form := parseForm()
        next()
        return form
    end
    var number := toNumber(token)
    if number is none => return {tag := "name", name := token}
    return {tag := "number", value := number}
end

var define := func(scope, name, value) is
    scope.first := {name := name, value := value, next := scope.first}
end

var lookUp := func(scope, name) is
    while not (scope is none) loop
        var binding := scope.first
        while not (binding is none) loop
            if binding.name = name => return binding
            binding := binding.next
        end
        scope := scope.parent
    end
    print "unknown name", name
end

var apply := func(op, a, b) is
    if op = "+" => return a + b
    if op = "-" => return a - b
    if op = "*" => return a * b
    if op = "/" => return a / b
    if op = "<" => return a < b
    return a = b
end

var evaluate := func(node, scope) is
    var tag := node.tag
    if tag = "number" => return node.value
    if tag = "name" => return lookUp(scope, node.name).value
    if tag = "binary" => return apply(node.op, evaluate(node.left, scope), evaluate(node.right, scope))
    if tag = "if" then
        if evaluate(node.test, scope) => return evaluate(node.yes, scope)
        return evaluate(node.no, scope)
    end
    if tag = "call" then
        var callee := evaluate(node.callee, scope)
        var inner := {first := none, parent := callee.scope}
        define(inner, callee.parameter, evaluate(node.argument, scope))
        return evaluate(callee.body, inner)
    end
    if tag = "fn" => return {parameter := node.parameter, body := node.body, scope := scope}
    if tag = "do" then
        var last
        for step in node.steps loop last := evaluate(step, scope) end
        return last
    end
    if tag = "while" then
        while evaluate(node.test, scope) loop evaluate(node.body, scope) end
    end
    if tag = "def" => define(scope, node.name, evaluate(node.value, scope))
    if tag = "set" then
        var binding := lookUp(scope, node.name)
        binding.value := evaluate(node.value, scope)
    end
    return none
end

var sum := 0
for round in 1..rounds loop
    tokens := tokenize(source)
    cursor := 1
    var globals := {first := none, parent := none}
    define(globals, "start", round * 50)
    sum := sum + evaluate(parse(), globals)
end
print len(tokens), "tokens, sum", sum
