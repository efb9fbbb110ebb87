// Two Fourier transforms side by side. An element is their two real parts, and then their two imaginary parts.
// Twiddle `h + k` is the cosine and sine of πk/h.
import { add, Floats, mul, PAIR, read, readSplat, STEP, sub, write } from "lanes";

const IMAGINARY: usize = 16;
const ELEMENT: usize = 32;
/** Bytes of one twiddle, or one entry of a spectrum, and where its second number is. */
const COMPLEX: usize = 16;
const SECOND: usize = 8;

/** Transforms `size` elements in place. The result is in bit-reversed order, which a product does not mind. */
export function forward(data: Floats, size: usize, twiddles: Floats): void {
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    for (let half = size >> 1; half >= 1; half >>= 1) forwardPass(data + lane, size, half, twiddles + half * COMPLEX);
  }
}

/** The circular correlation of four real signals, one in each place of an element, with the signal behind `spectrum`. */
export function correlate(data: Floats, size: usize, twiddles: Floats, spectrum: Floats): void {
  forward(data, size, twiddles);
  for (let lane: usize = 0; lane < PAIR; lane += STEP) {
    timesConjugate(data + lane, size, spectrum);
    for (let half: usize = 1; half < size; half <<= 1) inversePass(data + lane, size, half, twiddles + half * COMPLEX);
  }
}

/** The butterflies between elements `half` apart. */
function forwardPass(data: usize, size: usize, half: usize, twiddles: usize): void {
  const apart = half * ELEMENT;
  for (let group = data; group < data + size * ELEMENT; group += 2 * apart) {
    let twiddle = twiddles;
    for (let a = group; a < group + apart; a += ELEMENT) {
      const b = a + apart;
      const aRe = read(a);
      const aIm = read(a + IMAGINARY);
      const bRe = read(b);
      const bIm = read(b + IMAGINARY);
      const cos = readSplat(twiddle);
      const sin = readSplat(twiddle + SECOND);
      const re = sub(aRe, bRe);
      const im = sub(aIm, bIm);
      write(a, add(aRe, bRe));
      write(a + IMAGINARY, add(aIm, bIm));
      write(b, add(mul(re, cos), mul(im, sin)));
      write(b + IMAGINARY, sub(mul(im, cos), mul(re, sin)));
      twiddle += COMPLEX;
    }
  }
}

function inversePass(data: usize, size: usize, half: usize, twiddles: usize): void {
  const apart = half * ELEMENT;
  for (let group = data; group < data + size * ELEMENT; group += 2 * apart) {
    let twiddle = twiddles;
    for (let a = group; a < group + apart; a += ELEMENT) {
      const b = a + apart;
      const cos = readSplat(twiddle);
      const sin = readSplat(twiddle + SECOND);
      const bRe = read(b);
      const bIm = read(b + IMAGINARY);
      const re = sub(mul(bRe, cos), mul(bIm, sin));
      const im = add(mul(bIm, cos), mul(bRe, sin));
      const aRe = read(a);
      const aIm = read(a + IMAGINARY);
      write(a, add(aRe, re));
      write(a + IMAGINARY, add(aIm, im));
      write(b, sub(aRe, re));
      write(b + IMAGINARY, sub(aIm, im));
      twiddle += COMPLEX;
    }
  }
}

function timesConjugate(data: usize, size: usize, spectrum: usize): void {
  for (let i: usize = 0; i < size; i++) {
    const element = data + i * ELEMENT;
    const re = read(element);
    const im = read(element + IMAGINARY);
    const otherRe = readSplat(spectrum + i * COMPLEX);
    const otherIm = readSplat(spectrum + i * COMPLEX + SECOND);
    write(element, add(mul(re, otherRe), mul(im, otherIm)));
    write(element + IMAGINARY, sub(mul(im, otherRe), mul(re, otherIm)));
  }
}
