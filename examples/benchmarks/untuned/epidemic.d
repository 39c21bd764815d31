// An epidemic in a town, person by person. People meet at home, at school or
// work, and in shops. The same town is put through four policies, and the
// outcomes are compared. The size is the number of households.
var size := readInt
if size is none then size := 4500 end

var SUSCEPTIBLE := 0, EXPOSED := 1, INFECTIOUS := 2, RECOVERED := 3, DEAD := 4
var DAYS := 120

var seed := 1
var uniform := func is
    seed := mod(seed * 48271, 2147483647)
    return seed / 2147483647.0
end
var between := func(low, high) => low + floor(uniform() * (high - low + 1))

var newPlace := func(risk) => {risk := risk, present := 0, sick := 0}

var newPlaces := func(count, risk) is
    var places := []
    for i in 1..count loop
        places[i] := newPlace(risk)
    end
    return places
end

var anyOf := func(items) => items[between(1, len(items))]

var buildTown := func(households) is
    var homes := newPlaces(households, 0.22)
    var schools := newPlaces(households / 150 + 1, 0.35)
    var offices := newPlaces(households / 10 + 1, 0.25)
    var shops := newPlaces(households / 40 + 1, 0.15)
    var people := []
    for home in homes loop
        for member in 1..between(1, 5) loop
            var age
            if member <= 2 then
                age := between(20, 85)
            else
                age := between(1, 19)
            end
            var daytime
            if age >= 5 and age < 20 => daytime := anyOf(schools)
            if age >= 20 and age < 65 => daytime := anyOf(offices)
            people := people + [{
                age := age,
                home := home,
                daytime := daytime,
                location := none,
                state := SUSCEPTIBLE,
                daysLeft := 0,
                symptoms := false,
                vaccinated := false,
            }]
        end
    end
    return {people := people, shops := shops, places := homes + schools + offices + shops}
end

var infect := func(person) is
    person.state := EXPOSED
    person.daysLeft := between(2, 5)
end

// One part of the day. `whereIs` says where each person spends it.
var mingle := func(town, whereIs) is
    for place in town.places loop
        place.present := 0
        place.sick := 0
    end
    for person in town.people loop
        if person.state /= DEAD then
            var place := whereIs(person)
            person.location := place
            place.present := place.present + 1
            if person.state = INFECTIOUS => place.sick := place.sick + 1
        end
    end
    var cases := 0
    for person in town.people loop
        if person.state = SUSCEPTIBLE and person.location.sick > 0 then
            var place := person.location
            var chance := place.risk * place.sick / place.present
            if person.vaccinated => chance := chance * 0.2
            if uniform() < chance then
                infect(person)
                cases := cases + 1
            end
        end
    end
    return cases
end

var fatality := func(age) is
    if age < 40 => return 0.001
    if age < 65 => return 0.01
    return 0.07
end

// The illness moves on by a day. Gives the number who are infectious.
var overnight := func(town) is
    var infectious := 0
    for person in town.people loop
        if person.state = EXPOSED or person.state = INFECTIOUS then
            person.daysLeft := person.daysLeft - 1
            if person.daysLeft = 0 then
                if person.state = EXPOSED then
                    person.state := INFECTIOUS
                    person.daysLeft := between(4, 9)
                    person.symptoms := uniform() < 0.6
                else
                    person.symptoms := false
                    if uniform() < fatality(person.age) then
                        person.state := DEAD
                    else
                        person.state := RECOVERED
                    end
                end
            end
            if person.state = INFECTIOUS => infectious := infectious + 1
        end
    end
    return infectious
end

var simulate := func(policy) is
    seed := 20240229
    var town := buildTown(size)
    var population := len(town.people)
    for 1..population / 500 + 1 loop
        infect(anyOf(town.people))
    end
    var oldestFirst := sort(town.people, func(a, b) => b.age - a.age)
    var nextInLine := 1
    var schoolsShut := false
    var total := 0, peak := 0, peakDay := 0

    var byDay := func(person) is
        if person.daytime is none => return person.home
        if policy.isolate and person.symptoms => return person.home
        if schoolsShut and person.age < 20 => return person.home
        return person.daytime
    end
    var byEvening := func(person) is
        if policy.isolate and person.symptoms => return person.home
        if uniform() < 0.3 => return anyOf(town.shops)
        return person.home
    end

    for day in 1..DAYS loop
        total := total + mingle(town, byDay)
        total := total + mingle(town, byEvening)
        var infectious := overnight(town)
        if infectious > peak then
            peak := infectious
            peakDay := day
        end
        schoolsShut := policy.shutSchools and infectious * 100 > population
        var doses := population * policy.dosesPerThousand / 1000
        while doses > 0 and nextInLine <= population loop
            oldestFirst[nextInLine].vaccinated := true
            nextInLine := nextInLine + 1
            doses := doses - 1
        end
    end

    var deaths := 0
    for person in town.people loop
        if person.state = DEAD => deaths := deaths + 1
    end
    print policy.name + ":", total, "cases among", population, "people,", deaths, "deaths"
    print "  peak of", peak, "on day", peakDay, "and", round(1000.0 * total / population), "per thousand"
end

var policies := [
    {name := "nothing", isolate := false, shutSchools := false, dosesPerThousand := 0},
    {name := "isolation", isolate := true, shutSchools := false, dosesPerThousand := 0},
    {name := "schools shut", isolate := false, shutSchools := true, dosesPerThousand := 0},
    {name := "vaccination", isolate := false, shutSchools := false, dosesPerThousand := 12},
]
for policy in policies loop
    simulate(policy)
end
