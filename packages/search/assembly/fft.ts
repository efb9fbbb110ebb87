// Two Fourier transforms side by side. An element is their two real parts, and then their two imaginary parts.
// Twiddle `h + k` is the cosine and sine of πk/h, and then those of three times that angle.
import { add, Floats, Lanes, mul, PAIR, read, readSplat, STEP, sub, write } from "lanes";

const IMAGINARY: usize = 16;
const ELEMENT: usize = 32;
/** Bytes of one complex number of a spectrum or a twiddle, and where its second part is. */
const COMPLEX: usize = 16;
const SECOND: usize = 8;
const TWIDDLE: usize = 2 * COMPLEX;

/** Transforms `size` elements in place. The result is in bit-reversed order, which a product does not mind. */
export function forward(data: Floats, size: usize, twiddles: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    forwardDownTo(data + lane, size, twiddles, 1);
  }
}

/** The circular correlation of four real signals, one in each place of an element, with the signal behind `spectrum`. */
export function correlate(data: Floats, size: usize, twiddles: Floats, spectrum: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    forwardDownTo(data + lane, size, twiddles, 4);
    throughSpectrum(data + lane, size, spectrum);
    for (let quarter: usize = 4; quarter <= size >> 2; quarter <<= 2)
      inverseByFours(data + lane, size, quarter, twiddles);
    if (hasOddStage(size)) inverseByTwos(data + lane, size >> 1, twiddles);
  }
}

/** Stages go two at a time, so that the data passes through the registers half as often. One may be left over. */
function hasOddStage(size: usize): bool {
  return (ctz(size) & 1) === 1;
}

function forwardDownTo(data: usize, size: usize, twiddles: usize, last: usize): void {
  let quarter = size >> 2;
  if (hasOddStage(size)) {
    forwardByTwos(data, size >> 1, twiddles);
    quarter >>= 1;
  }
  for (; quarter >= last; quarter >>= 2) forwardByFours(data, size, quarter, twiddles);
}

/** Writes a number times the conjugate of the one at `factor`. */
function writeTurnedBack(at: usize, re: Lanes, im: Lanes, factor: usize): void {
  const cos = readSplat(factor);
  const sin = readSplat(factor + SECOND);
  write(at, add(mul(re, cos), mul(im, sin)));
  write(at + IMAGINARY, sub(mul(im, cos), mul(re, sin)));
}

/** The real and the imaginary part of an element times the number at `factor`. */
function turnedRe(at: usize, factor: usize): Lanes {
  return sub(mul(read(at), readSplat(factor)), mul(read(at + IMAGINARY), readSplat(factor + SECOND)));
}

function turnedIm(at: usize, factor: usize): Lanes {
  return add(mul(read(at + IMAGINARY), readSplat(factor)), mul(read(at), readSplat(factor + SECOND)));
}

/** The butterflies between the two halves. */
function forwardByTwos(data: usize, half: usize, twiddles: usize): void {
  for (let k: usize = 0; k < half; k++) {
    const a = data + k * ELEMENT;
    const b = a + half * ELEMENT;
    const re = sub(read(a), read(b));
    const im = sub(read(a + IMAGINARY), read(b + IMAGINARY));
    write(a, add(read(a), read(b)));
    write(a + IMAGINARY, add(read(a + IMAGINARY), read(b + IMAGINARY)));
    inline.always(writeTurnedBack(b, re, im, twiddles + (half + k) * TWIDDLE));
  }
}

function inverseByTwos(data: usize, half: usize, twiddles: usize): void {
  for (let k: usize = 0; k < half; k++) {
    const a = data + k * ELEMENT;
    const b = a + half * ELEMENT;
    const re = inline.always(turnedRe(b, twiddles + (half + k) * TWIDDLE));
    const im = inline.always(turnedIm(b, twiddles + (half + k) * TWIDDLE));
    write(b, sub(read(a), re));
    write(b + IMAGINARY, sub(read(a + IMAGINARY), im));
    write(a, add(read(a), re));
    write(a + IMAGINARY, add(read(a + IMAGINARY), im));
  }
}

/** The butterflies among four elements a, b, c and d that are `quarter` apart. */
function forwardByFours(data: usize, size: usize, quarter: usize, twiddles: usize): void {
  const apart = quarter * ELEMENT;
  for (let group = data; group < data + size * ELEMENT; group += 4 * apart) {
    let twice = twiddles + quarter * TWIDDLE;
    for (let a = group; a < group + apart; a += ELEMENT) {
      const b = a + apart;
      const c = b + apart;
      const d = c + apart;
      const once = twice + quarter * TWIDDLE;
      const evenRe = add(read(a), read(c));
      const evenIm = add(read(a + IMAGINARY), read(c + IMAGINARY));
      const acRe = sub(read(a), read(c));
      const acIm = sub(read(a + IMAGINARY), read(c + IMAGINARY));
      const oddRe = add(read(b), read(d));
      const oddIm = add(read(b + IMAGINARY), read(d + IMAGINARY));
      const bdRe = sub(read(b), read(d));
      const bdIm = sub(read(b + IMAGINARY), read(d + IMAGINARY));
      write(a, add(evenRe, oddRe));
      write(a + IMAGINARY, add(evenIm, oddIm));
      inline.always(writeTurnedBack(b, sub(evenRe, oddRe), sub(evenIm, oddIm), twice));
      inline.always(writeTurnedBack(c, add(acRe, bdIm), sub(acIm, bdRe), once));
      inline.always(writeTurnedBack(d, sub(acRe, bdIm), add(acIm, bdRe), once + COMPLEX));
      twice += TWIDDLE;
    }
  }
}

function inverseByFours(data: usize, size: usize, quarter: usize, twiddles: usize): void {
  const apart = quarter * ELEMENT;
  for (let group = data; group < data + size * ELEMENT; group += 4 * apart) {
    let twice = twiddles + quarter * TWIDDLE;
    for (let a = group; a < group + apart; a += ELEMENT) {
      const once = twice + quarter * TWIDDLE;
      const bRe = inline.always(turnedRe(a + apart, twice));
      const bIm = inline.always(turnedIm(a + apart, twice));
      const cRe = inline.always(turnedRe(a + 2 * apart, once));
      const cIm = inline.always(turnedIm(a + 2 * apart, once));
      const dRe = inline.always(turnedRe(a + 3 * apart, once + COMPLEX));
      const dIm = inline.always(turnedIm(a + 3 * apart, once + COMPLEX));
      inline.always(writeJoined(a, apart, read(a), read(a + IMAGINARY), bRe, bIm, cRe, cIm, dRe, dIm));
      twice += TWIDDLE;
    }
  }
}

/** An inverse butterfly of four elements that have been turned already. */
function writeJoined(
  at: usize,
  apart: usize,
  aRe: Lanes,
  aIm: Lanes,
  bRe: Lanes,
  bIm: Lanes,
  cRe: Lanes,
  cIm: Lanes,
  dRe: Lanes,
  dIm: Lanes
): void {
  const evenRe = add(aRe, bRe);
  const evenIm = add(aIm, bIm);
  const oddRe = sub(aRe, bRe);
  const oddIm = sub(aIm, bIm);
  const sumRe = add(cRe, dRe);
  const sumIm = add(cIm, dIm);
  const cdRe = sub(cRe, dRe);
  const cdIm = sub(cIm, dIm);
  write(at, add(evenRe, sumRe));
  write(at + IMAGINARY, add(evenIm, sumIm));
  write(at + apart, sub(oddRe, cdIm));
  write(at + apart + IMAGINARY, add(oddIm, cdRe));
  write(at + 2 * apart, sub(evenRe, sumRe));
  write(at + 2 * apart + IMAGINARY, sub(evenIm, sumIm));
  write(at + 3 * apart, add(oddRe, cdIm));
  write(at + 3 * apart + IMAGINARY, sub(oddIm, cdRe));
}

/** The last butterflies forwards, the product with the spectrum's conjugate, and the first back. None needs a twiddle. */
function throughSpectrum(data: usize, size: usize, spectrum: usize): void {
  for (let i: usize = 0; i < size; i += 4) {
    const a = data + i * ELEMENT;
    const b = a + ELEMENT;
    const c = b + ELEMENT;
    const d = c + ELEMENT;
    const factors = spectrum + i * COMPLEX;
    const evenRe = add(read(a), read(c));
    const evenIm = add(read(a + IMAGINARY), read(c + IMAGINARY));
    const acRe = sub(read(a), read(c));
    const acIm = sub(read(a + IMAGINARY), read(c + IMAGINARY));
    const oddRe = add(read(b), read(d));
    const oddIm = add(read(b + IMAGINARY), read(d + IMAGINARY));
    const bdRe = sub(read(b), read(d));
    const bdIm = sub(read(b + IMAGINARY), read(d + IMAGINARY));
    inline.always(writeTurnedBack(a, add(evenRe, oddRe), add(evenIm, oddIm), factors));
    inline.always(writeTurnedBack(b, sub(evenRe, oddRe), sub(evenIm, oddIm), factors + COMPLEX));
    inline.always(writeTurnedBack(c, add(acRe, bdIm), sub(acIm, bdRe), factors + 2 * COMPLEX));
    inline.always(writeTurnedBack(d, sub(acRe, bdIm), add(acIm, bdRe), factors + 3 * COMPLEX));
    inline.always(
      writeJoined(
        a,
        ELEMENT,
        read(a),
        read(a + IMAGINARY),
        read(b),
        read(b + IMAGINARY),
        read(c),
        read(c + IMAGINARY),
        read(d),
        read(d + IMAGINARY)
      )
    );
  }
}
