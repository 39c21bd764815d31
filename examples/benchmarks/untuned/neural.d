// Trains a small neural network to tell three interleaved spirals apart, by
// backpropagation with mini-batches and the Adam optimiser, and prints its
// confusion matrix on fresh points. The size is the number of epochs.
var size := readInt
if size is none then size := 280 end

var CLASSES := 3
var BATCH := 20
var RATE := 0.005, BETA1 := 0.9, BETA2 := 0.999, EPSILON := 0.00000001

var rng := {state := 31337}

var nextReal := func() is
    rng.state := mod(rng.state * 48271, 2147483647)
    return rng.state / 2147483647.0
end

// Nearly normal: the sum of twelve uniform numbers.
var gaussian := func() is
    var sum := 0
    for 1..12 loop
        sum := sum + nextReal()
    end
    return sum - 6
end

var shuffle := func(items) is
    var i := len(items)
    while i > 1 loop
        var j := floor(nextReal() * i) + 1
        var kept := items[i]
        items[i] := items[j]
        items[j] := kept
        i := i - 1
    end
end

var zeros := func(n) is
    var v := []
    for i in 1..n loop
        v[i] := 0.0
    end
    return v
end

var argmax := func(v) is
    var best := 1
    for i in 2..len(v) loop
        if v[i] > v[best] => best := i
    end
    return best
end

// Turns a point by a small angle. Only + - * / are used, so that every
// machine gets the same digits.
var turn := func(p, t) is
    var c := (1 - t * t) / (1 + t * t), s := 2 * t / (1 + t * t)
    return {x := p.x * c - p.y * s, y := p.x * s + p.y * c}
end

var spirals := func(perClass) is
    var starts := [{x := 1.0, y := 0.0}, {x := -0.5, y := 0.866}, {x := -0.5, y := -0.866}]
    var samples := []
    for label in 1..CLASSES loop
        var direction := starts[label]
        for i in 1..perClass loop
            var radius := 0.1 + 1.9 * i / perClass
            direction := turn(direction, 3.0 / perClass)
            var x := radius * direction.x + 0.12 * gaussian()
            var y := radius * direction.y + 0.12 * gaussian()
            samples := samples + [{input := [x, y], label := label}]
        end
    end
    return samples
end

// A vector of parameters, with its gradient and Adam's running averages.
var parameters := func(n, spread) is
    var value := []
    for i in 1..n loop
        value[i] := spread * gaussian()
    end
    return {value := value, grad := zeros(n), mean := zeros(n), square := zeros(n)}
end

var adamStep := func(p, fix1, fix2) is
    for i in 1..len(p.value) loop
        var g := p.grad[i] / BATCH
        p.mean[i] := BETA1 * p.mean[i] + (1 - BETA1) * g
        p.square[i] := BETA2 * p.square[i] + (1 - BETA2) * g * g
        p.value[i] := p.value[i] - RATE * (p.mean[i] / fix1) / (sqrt(p.square[i] / fix2) + EPSILON)
        p.grad[i] := 0.0
    end
end

var denseLayer := func(inputs, outputs, squash) is
    var rows := []
    for j in 1..outputs loop
        rows[j] := parameters(inputs, sqrt(2.0 / inputs))
    end
    return {rows := rows, bias := parameters(outputs, 0.1), squash := squash, input := [], output := []}
end

var forward := func(layer, input) is
    var output := []
    for j in 1..len(layer.rows) loop
        var weights := layer.rows[j].value
        var sum := layer.bias.value[j]
        for i in 1..len(input) loop
            sum := sum + weights[i] * input[i]
        end
        if layer.squash => sum := sum / (1 + abs(sum))
        output[j] := sum
    end
    layer.input := input
    layer.output := output
    return output
end

// Adds to the gradients, and gives the error at the layer's input.
var backward := func(layer, error) is
    var earlier := zeros(len(layer.input))
    for j in 1..len(layer.rows) loop
        var delta := error[j]
        if layer.squash then
            var slack := 1 - abs(layer.output[j])
            delta := delta * slack * slack
        end
        var row := layer.rows[j]
        layer.bias.grad[j] := layer.bias.grad[j] + delta
        for i in 1..len(earlier) loop
            row.grad[i] := row.grad[i] + delta * layer.input[i]
            earlier[i] := earlier[i] + delta * row.value[i]
        end
    end
    return earlier
end

var predict := func(network, input) is
    var signal := input
    for layer in network loop
        signal := forward(layer, signal)
    end
    return signal
end

// Gives the squared error on this sample.
var learn := func(network, sample) is
    var output := predict(network, sample.input)
    var error := [], loss := 0
    for k in 1..CLASSES loop
        var wanted := 0
        if k = sample.label => wanted := 1
        error[k] := output[k] - wanted
        loss := loss + error[k] * error[k]
    end
    for back in 0..len(network) - 1 loop
        error := backward(network[len(network) - back], error)
    end
    return loss
end

var train := func(network, samples, epochs) is
    var decay1 := 1.0, decay2 := 1.0
    for epoch in 1..epochs loop
        shuffle(samples)
        var loss := 0
        for n in 1..len(samples) loop
            loss := loss + learn(network, samples[n])
            if mod(n, BATCH) = 0 then
                decay1 := decay1 * BETA1
                decay2 := decay2 * BETA2
                for layer in network loop
                    for row in layer.rows loop
                        adamStep(row, 1 - decay1, 1 - decay2)
                    end
                    adamStep(layer.bias, 1 - decay1, 1 - decay2)
                end
            end
        end
        if mod(epoch, max(1, epochs / 4)) = 0 then
            print "epoch", epoch, "loss in millionths", round(1000000 * loss / len(samples))
        end
    end
end

var network := [denseLayer(2, 24, true), denseLayer(24, 24, true), denseLayer(24, CLASSES, false)]
train(network, spirals(200), size)

var confusion := [[0, 0, 0], [0, 0, 0], [0, 0, 0]]
for sample in spirals(100) loop
    var guess := argmax(predict(network, sample.input))
    confusion[sample.label][guess] := confusion[sample.label][guess] + 1
end
for label in 1..CLASSES loop
    print "spiral", label, "was taken for", join(confusion[label], " ")
end
