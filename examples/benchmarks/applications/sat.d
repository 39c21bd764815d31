// A SAT solver with watched literals and clause learning, in the specification's D.
// It solves `size` random 3-SAT formulas. Literal 2v is variable v, and 2v + 1 is its negation.

var size := readInt
if size is none => size := 70
var VARIABLES := 100, CLAUSES := 426

var rem := func(a, b) => a - a / b * b
var seed := 9001
var rand := func(n) is
    seed := rem(seed * 48271, 2147483647)
    return rem(seed, n)
end

var newList := func => {items := [], count := 0}
var push := func(list, value) is
    list.count := list.count + 1
    list.items[list.count] := value
end

var negate := func(literal) => literal + 1 - 2 * rem(literal, 2)

var makeFormula := func is
    var formula := []
    while formula[CLAUSES] is none loop
        var a := rand(VARIABLES) + 1, b := rand(VARIABLES) + 1, c := rand(VARIABLES) + 1
        if a /= b and b /= c and a /= c then
            formula := formula + [[2 * a + rand(2), 2 * b + rand(2), 2 * c + rand(2)]]
        end
    end
    return formula
end

var stats := {decisions := 0, propagations := 0, conflicts := 0, learnt := 0}

// Gives the value of every literal (1 or -1), or none if there is no solution.
var solve := func(formula) is
    var value := [], watches := [], level := [], reason := [], activity := [], phase := []
    for v in 1..VARIABLES loop
        for literal in 2 * v..2 * v + 1 loop
            value[literal] := 0
            watches[literal] := newList()
        end
        level[v] := 0
        reason[v] := none
        activity[v] := 0.0
        phase[v] := 2 * v + 1
    end
    var trail := newList()
    var head := 1, depth := 0, bump := 1.0

    var watch := func(clause) is
        push(watches[clause.items[1]], clause)
        push(watches[clause.items[2]], clause)
    end

    var assign := func(literal, why) is
        value[literal] := 1
        value[negate(literal)] := -1
        level[literal / 2] := depth
        reason[literal / 2] := why
        push(trail, literal)
    end

    var moveWatch := func(clause) is
        var literals := clause.items
        for k in 3..clause.count loop
            var other := literals[k]
            if value[other] >= 0 then
                literals[k] := literals[2]
                literals[2] := other
                push(watches[other], clause)
                return true
            end
        end
        return false
    end

    // Gives a clause that has become false, or none.
    var propagate := func is
        var conflict
        while head <= trail.count and conflict is none loop
            var falsified := negate(trail.items[head])
            head := head + 1
            stats.propagations := stats.propagations + 1
            var kept := newList()
            for clause in watches[falsified].items loop
                var literals := clause.items
                if literals[1] = falsified then
                    literals[1] := literals[2]
                    literals[2] := falsified
                end
                if not conflict is none or value[literals[1]] = 1 then
                    push(kept, clause)
                else
                    if not moveWatch(clause) then
                        push(kept, clause)
                        if value[literals[1]] = 0 then
                            assign(literals[1], clause)
                        else
                            conflict := clause
                        end
                    end
                end
            end
            watches[falsified] := kept
        end
        return conflict
    end

    // Learns the clause of the first unique implication point.
    var analyse := func(conflict) is
        var learnt := newList()
        push(learnt, 0)
        var seen := []
        var open := 0, index := trail.count
        var clause := conflict
        loop
            for literal in clause.items loop
                var v := literal / 2
                if seen[v] is none and level[v] > 0 then
                    seen[v] := true
                    activity[v] := activity[v] + bump
                    if level[v] = depth then open := open + 1 else push(learnt, literal) end
                end
            end
            while seen[trail.items[index] / 2] is none loop index := index - 1 end
            open := open - 1
            if open = 0 => exit
            clause := reason[trail.items[index] / 2]
            index := index - 1
        end
        learnt.items[1] := negate(trail.items[index])
        for k in 3..learnt.count loop
            var literal := learnt.items[k]
            if level[literal / 2] > level[learnt.items[2] / 2] then
                learnt.items[k] := learnt.items[2]
                learnt.items[2] := literal
            end
        end
        return learnt
    end

    var backjump := func(target) is
        while trail.count > 0 and level[trail.items[trail.count] / 2] > target loop
            var literal := trail.items[trail.count]
            trail.count := trail.count - 1
            value[literal] := 0
            value[negate(literal)] := 0
            phase[literal / 2] := literal
        end
        head := trail.count + 1
        depth := target
    end

    var choose := func is
        var best := 0
        for v in 1..VARIABLES loop
            if value[2 * v] = 0 and (best = 0 or activity[v] > activity[best]) => best := v
        end
        return best
    end

    for literals in formula loop watch({items := literals + [], count := 3}) end
    loop
        var conflict := propagate()
        if conflict is none then
            var v := choose()
            if v = 0 => return value
            stats.decisions := stats.decisions + 1
            depth := depth + 1
            assign(phase[v], none)
        else
            stats.conflicts := stats.conflicts + 1
            if depth = 0 => return none
            var learnt := analyse(conflict)
            stats.learnt := stats.learnt + learnt.count
            if learnt.count = 1 then
                backjump(0)
            else
                backjump(level[learnt.items[2] / 2])
                watch(learnt)
            end
            assign(learnt.items[1], learnt)
            bump := bump * 1.05
        end
    end
end

var satisfies := func(model, formula) is
    for clause in formula loop
        var holds := false
        for literal in clause loop
            if model[literal] = 1 => holds := true
        end
        if not holds => return false
    end
    return true
end

var satisfiable := 0, verified := 0
for 1..size loop
    var formula := makeFormula()
    var model := solve(formula)
    if not model is none then
        satisfiable := satisfiable + 1
        if satisfies(model, formula) => verified := verified + 1
    end
end
print "formulas", size, "satisfiable", satisfiable, "verified", verified
print "decisions", stats.decisions, "propagations", stats.propagations
print "conflicts", stats.conflicts, "learnt literals", stats.learnt
