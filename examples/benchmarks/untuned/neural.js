// Trains a small neural network to tell three interleaved spirals apart, by
// backpropagation with mini-batches and the Adam optimiser, and prints its
// confusion matrix on fresh points. The size is the number of epochs.
const size = Number(process.argv[2] ?? 280);

const CLASSES = 3;
const BATCH = 20;
const RATE = 0.005,
  BETA1 = 0.9,
  BETA2 = 0.999,
  EPSILON = 1e-8;

const rng = { state: 31337 };

function nextReal() {
  rng.state = (rng.state * 48271) % 2147483647;
  return rng.state / 2147483647;
}

// Nearly normal: the sum of twelve uniform numbers.
function gaussian() {
  let sum = 0;
  for (let i = 0; i < 12; i++) sum += nextReal();
  return sum - 6;
}

function shuffle(items) {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(nextReal() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
}

const zeros = (n) => new Array(n).fill(0);

function argmax(v) {
  let best = 0;
  for (let i = 1; i < v.length; i++) {
    if (v[i] > v[best]) best = i;
  }
  return best;
}

// Turns a point by a small angle. Only + - * / are used, so that every
// machine gets the same digits.
function turn(p, t) {
  const c = (1 - t * t) / (1 + t * t),
    s = (2 * t) / (1 + t * t);
  return { x: p.x * c - p.y * s, y: p.x * s + p.y * c };
}

function spirals(perClass) {
  const starts = [
    { x: 1, y: 0 },
    { x: -0.5, y: 0.866 },
    { x: -0.5, y: -0.866 },
  ];
  const samples = [];
  for (let label = 0; label < CLASSES; label++) {
    let direction = starts[label];
    for (let i = 1; i <= perClass; i++) {
      const radius = 0.1 + (1.9 * i) / perClass;
      direction = turn(direction, 3 / perClass);
      const x = radius * direction.x + 0.12 * gaussian();
      const y = radius * direction.y + 0.12 * gaussian();
      samples.push({ input: [x, y], label });
    }
  }
  return samples;
}

// A vector of parameters, with its gradient and Adam's running averages.
class Parameters {
  constructor(n, spread) {
    this.value = Array.from({ length: n }, () => spread * gaussian());
    this.grad = zeros(n);
    this.mean = zeros(n);
    this.square = zeros(n);
  }

  adamStep(fix1, fix2) {
    const { value, grad, mean, square } = this;
    for (let i = 0; i < value.length; i++) {
      const g = grad[i] / BATCH;
      mean[i] = BETA1 * mean[i] + (1 - BETA1) * g;
      square[i] = BETA2 * square[i] + (1 - BETA2) * g * g;
      value[i] -= (RATE * (mean[i] / fix1)) / (Math.sqrt(square[i] / fix2) + EPSILON);
      grad[i] = 0;
    }
  }
}

class DenseLayer {
  constructor(inputs, outputs, squash) {
    this.rows = Array.from({ length: outputs }, () => new Parameters(inputs, Math.sqrt(2 / inputs)));
    this.bias = new Parameters(outputs, 0.1);
    this.squash = squash;
    this.input = [];
    this.output = [];
  }

  forward(input) {
    const output = [];
    for (let j = 0; j < this.rows.length; j++) {
      const weights = this.rows[j].value;
      let sum = this.bias.value[j];
      for (let i = 0; i < input.length; i++) sum += weights[i] * input[i];
      output.push(this.squash ? sum / (1 + Math.abs(sum)) : sum);
    }
    this.input = input;
    this.output = output;
    return output;
  }

  // Adds to the gradients, and gives the error at the layer's input.
  backward(error) {
    const earlier = zeros(this.input.length);
    for (let j = 0; j < this.rows.length; j++) {
      let delta = error[j];
      if (this.squash) {
        const slack = 1 - Math.abs(this.output[j]);
        delta = delta * slack * slack;
      }
      const row = this.rows[j];
      this.bias.grad[j] += delta;
      for (let i = 0; i < earlier.length; i++) {
        row.grad[i] += delta * this.input[i];
        earlier[i] += delta * row.value[i];
      }
    }
    return earlier;
  }
}

const predict = (network, input) => network.reduce((signal, layer) => layer.forward(signal), input);

// Gives the squared error on this sample.
function learn(network, sample) {
  const output = predict(network, sample.input);
  let error = output.map((y, k) => y - (k === sample.label ? 1 : 0));
  const loss = error.reduce((sum, e) => sum + e * e, 0);
  for (let i = network.length - 1; i >= 0; i--) error = network[i].backward(error);
  return loss;
}

function train(network, samples, epochs) {
  let decay1 = 1,
    decay2 = 1;
  for (let epoch = 1; epoch <= epochs; epoch++) {
    shuffle(samples);
    let loss = 0;
    for (let n = 0; n < samples.length; n++) {
      loss += learn(network, samples[n]);
      if ((n + 1) % BATCH === 0) {
        decay1 *= BETA1;
        decay2 *= BETA2;
        for (const layer of network) {
          for (const row of layer.rows) row.adamStep(1 - decay1, 1 - decay2);
          layer.bias.adamStep(1 - decay1, 1 - decay2);
        }
      }
    }
    if (epoch % Math.max(1, Math.floor(epochs / 4)) === 0) {
      console.log(`epoch ${epoch} loss in millionths ${Math.round((1e6 * loss) / samples.length)}`);
    }
  }
}

const network = [new DenseLayer(2, 24, true), new DenseLayer(24, 24, true), new DenseLayer(24, CLASSES, false)];
train(network, spirals(200), size);

const confusion = [
  [0, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
];
for (const sample of spirals(100)) confusion[sample.label][argmax(predict(network, sample.input))]++;
for (const [label, row] of confusion.entries()) console.log(`spiral ${label + 1} was taken for ${row.join(" ")}`);
