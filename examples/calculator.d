// An expression evaluator, by recursive descent.

var evaluate := func(text) is
    var position := 1
    var peek := func => slice(text, position, position)
    var accept := func(symbol) is
        while peek() = " " loop position := position + 1 end
        if peek() /= symbol => return false
        position := position + 1
        return true
    end

    // The three rules call each other, so one is declared first.
    var sum
    var factor := func is
        if accept("-") => return -factor()
        if accept("(") then
            var inner := sum()
            accept(")")
            return inner
        end
        var value := 0
        while number(peek()) is int loop
            value := value * 10 + number(peek())
            position := position + 1
        end
        return value
    end
    var product := func is
        var value := factor()
        loop
            if accept("*") then value := value * factor()
            else if accept("/") then value := value / (1.0 * factor())
            else return value
            end end
        end
    end
    sum := func is
        var value := product()
        loop
            if accept("+") then value := value + product()
            else if accept("-") then value := value - product()
            else return value
            end end
        end
    end
    return sum()
end

for text in ["1 + 2 * 3", "(1 + 2) * -3", "100 - 10 - 1", "22 / 8"] loop
    print text, "=", evaluate(text)
end
