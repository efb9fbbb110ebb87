// Numbers and sequences, as docs/archive-format.md defines them. Nothing here is from the package, and nothing is checked.

/** Every form that has been read, so that a test can tell whether the fixtures have them all. */
export const formsSeen = new Set();

export const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const unfold = (folded) => (folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2);
const power = (p) => Number(`1e${p}`);
const scale = (x, p) => (p < 0 ? x * power(-p) : x / power(p));

export class Cursor {
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  number() {
    let folded = 0;
    for (let unit = 1; ; unit *= 128) {
      const byte = this.bytes[this.at++];
      folded += (byte & 127) * unit;
      if (byte < 128) return unfold(folded);
    }
  }

  numbers(count) {
    return list(count, () => this.number());
  }

  take(length) {
    this.at += length;
    return Buffer.from(this.bytes.subarray(this.at - length, this.at));
  }

  sequence(n) {
    const form = this.number();
    formsSeen.add(form);
    return FORMS[form](this, n);
  }
}

const FORMS = [
  (from, n) => new Array(n).fill(from.number()),
  (from, n) => from.numbers(n),
  (from, n) => list(n, () => from.take(8).readDoubleLE()),
  coded,
  (from, n) => {
    const [c, f] = from.numbers(2);
    return from.sequence(n).map((x) => c + f * x);
  },
  (from, n) => {
    const values = [from.number()];
    for (const x of from.sequence(n - 1)) values.push(values.at(-1) + x);
    return values;
  },
  (from, n) => {
    const [b, highs] = [from.number(), from.sequence(n)];
    return from.sequence(n).map((low, i) => low + highs[i] * 2 ** b);
  },
  (from, n) => {
    const [p, r] = from.numbers(2);
    return from.sequence(n).map((x) => scale(x, p) / r);
  },
  significant,
  (from, n) => {
    const [highs, bits] = [from.sequence(n), Buffer.alloc(8)];
    return from.sequence(n).map((low, i) => {
      bits.writeUInt32LE(low, 0);
      bits.writeUInt32LE(highs[i] < 0 ? 2 ** 31 - 1 - highs[i] : highs[i], 4);
      return bits.readDoubleLE();
    });
  },
  (from) => {
    const lengths = from.sequence(from.number());
    return from.sequence(lengths.length).flatMap((x, j) => new Array(lengths[j]).fill(x));
  },
  (from, n) => {
    const distinct = from.sequence(from.number());
    return from.sequence(n).map((rank) => distinct[rank]);
  },
  (from, n) => {
    const marks = from.sequence(n);
    const parts = [0, 1].map((mark) => from.sequence(marks.filter((own) => own === mark).length).values());
    return marks.map((mark) => parts[mark].next().value);
  },
  (from) => {
    const [p, s, k] = from.numbers(3);
    const [lengths, v] = [from.sequence(k - 1), from.sequence(k)];
    const heights = lengths.flatMap((length, j) =>
      list(length, (along) => v[j] * s + (((v[j + 1] - v[j]) * s) / length) * along),
    );
    return [...heights, v[k - 1] * s].map((height) => scale(Math.floor(height + 0.5), p));
  },
  (from, n) => {
    const d = from.number();
    return from.sequence(n).map((x) => Number(Math.exp(x).toPrecision(d)));
  },
  rice,
  (from, n) => {
    const w = from.number();
    const bits = bitsOf(from.take(Math.ceil((w * n) / 8)));
    return list(n, (i) => field(bits, i * w, w));
  },
];

const bitsOf = (bytes) => [...bytes].flatMap((byte) => list(8, (bit) => (byte >> bit) & 1));
const field = (bits, first, width) => bits.slice(first, first + width).reduce((sum, bit, i) => sum + bit * 2 ** i, 0);

function rice(from, n) {
  const order = from.number();
  const weights = from.numbers(Math.max(0, order));
  const [unary, low] = from.numbers(2).map((length) => bitsOf(from.take(length)));
  const counts = unary
    .join("")
    .split("1")
    .map((zeros) => zeros.length);
  const groups = Math.ceil(n / 32);
  const values = [];
  let [width, at] = [0, 0];
  for (let i = 0; i < n; i++) {
    if (i % 32 === 0) width += unfold(counts[i / 32]);
    const r = counts[groups + i] * 2 ** width + field(low, at, width);
    at += width;
    const sum = weights.reduce((total, weight, j) => total + weight * (values[i - order + j] ?? 0), 128);
    values.push(order === -1 ? r : unfold(r) + (sum >> 8));
  }
  return values;
}

function significant(from, n) {
  const [p, d] = from.numbers(2);
  const leading = from.sequence(n);
  const lacks = leading.map((x) => (x === 0 ? 0 : Math.max(0, d - String(Math.abs(x)).length)));
  const further = list(d, (k) => {
    const count = lacks.filter((own) => own === k).length;
    return k > 0 && count > 0 ? from.sequence(count).values() : undefined;
  });
  return leading.map((x, i) => {
    const k = lacks[i];
    return (x * power(k) + Math.sign(x) * (k === 0 ? 0 : further[k].next().value)) / power(p + k);
  });
}

function newContext(c) {
  const part = 240 - 16 * Math.min(Math.floor(c / 6), 11);
  let taken = 0;
  const start = list(16, (s) => {
    const own = taken + s;
    taken += ((32752 - taken) * part) >> 8;
    return own;
  });
  return { uses: 0, start: [...start, 32768] };
}

class Coder {
  constructor(bytes) {
    this.bytes = [...bytes].reverse();
    this.state = 0;
  }

  refill() {
    while (this.state < 2 ** 23 && this.bytes.length > 0) this.state = this.state * 256 + this.bytes.pop();
  }

  take(count) {
    let value = 0;
    for (let done = 0; done < count; done += 15) {
      this.refill();
      const u = 2 ** (15 - Math.min(15, count - done));
      value += Math.floor((this.state % 32768) / u) * 2 ** done;
      this.state = Math.floor(this.state / 32768) * u + (this.state % u);
    }
    return value;
  }

  symbol(context) {
    this.refill();
    const { start } = context;
    const slot = this.state % 32768;
    const s = start.findLastIndex((own) => own <= slot);
    this.state = (start[s + 1] - start[s]) * Math.floor(this.state / 32768) + slot - start[s];
    const rate = Math.floor(32768 / (context.uses + 12));
    for (let i = 0; i < 16; i++) start[i] += (((i <= s ? i : 32752 + i) - start[i]) * rate + 16384) >> 15;
    context.uses = Math.min(500, context.uses + 1);
    return s;
  }

  residual(s, noise) {
    if (s === 15) return this.take(this.take(5));
    const bits = s === 8 ? 1 : Math.max(0, s - 8);
    return (s <= 8 ? s : 8 + 2 ** bits) * 2 ** noise + this.take(bits + noise);
  }
}

function predict(values, weights, lastWasPositive) {
  if (weights.length === 0) return { whole: 0, flip: lastWasPositive, unsure: false };
  const sum =
    weights.reduce((total, weight, i) => total + weight * (values[values.length - weights.length + i] ?? 0), 0) / 256;
  const p = Math.abs(sum) > 2 ** 22 ? 0 : sum;
  const whole = Math.floor(p + 0.5);
  return { whole, flip: p > whole, unsure: Math.abs(p - whole) > 0.25 };
}

function chooseContext(quick, slow, unsure) {
  const mean = ((quick + 3 * slow) >> 2) + 4;
  const octave = mean.toString(2).length - 1;
  const h = 2 * octave + ((mean >> (octave - 1)) & 1);
  const g = h < 16 ? h - 4 : 12 + (h & 1);
  return {
    octave,
    context: 6 * g + Number(2 * quick > slow) + Number(2 * quick > 3 * slow) + (unsure && g < 12 ? 3 : 0),
  };
}

function coded(from, n) {
  const order = from.number();
  const weights = from.numbers(Math.max(0, order));
  let quick = 2 ** from.number();
  let slow = quick;
  const coder = new Coder(from.take(from.number()));
  const contexts = list(84, newContext);
  const values = [];
  let lastWasPositive = false;
  while (values.length < n) {
    const { whole, flip, unsure } = predict(values, weights, lastWasPositive);
    const { octave, context } = chooseContext(quick, slow, unsure);
    const r = coder.residual(coder.symbol(contexts[context]), Math.max(octave - 7, 0));
    const value = order === -1 ? r : whole + (flip ? -1 : 1) * unfold(r);
    values.push(value);
    if (value !== 0) lastWasPositive = value > 0;
    const z = 64 * Math.min(r, 2 ** 22);
    quick += (z - quick) >> 1;
    slow += (z - slow) >> 4;
  }
  return values;
}
