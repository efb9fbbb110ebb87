import FFT from "fft.js";

/** Mueen's MASS, version 3: a piecewise FFT with pieces of a few query lengths, on fft.js's real transform. */
export function massProfile(
  channels: readonly Float64Array[],
  query: readonly Float64Array[],
  profile: Float64Array,
): Float64Array {
  const m = query[0].length;
  const starts = channels[0].length - m + 1;
  const { fft, piece, spectrum, product, dots } = planFor(2 ** Math.ceil(Math.log2(8 * m)));
  const size = piece.length;
  profile.fill(0);
  channels.forEach((values, c) => {
    const own = new Float64Array(2 * size);
    piece.fill(0).set(zScores(query[c]));
    fft.realTransform(own, piece);
    for (let first = 0; first < starts; first += size - m + 1) {
      const count = Math.min(size - m + 1, starts - first);
      for (let i = 0; i < size; i++) piece[i] = i < count + m - 1 ? values[first + i] - values[first] : 0;
      fft.realTransform(spectrum, piece);
      for (let i = 0; i <= size; i += 2) {
        product[i] = spectrum[i] * own[i] + spectrum[i + 1] * own[i + 1];
        product[i + 1] = spectrum[i + 1] * own[i] - spectrum[i] * own[i + 1];
      }
      fft.completeSpectrum(product);
      fft.inverseTransform(dots, product);
      let [sum, squares] = [0, 0];
      for (let i = 0; i < m - 1; i++) {
        sum += piece[i];
        squares += piece[i] * piece[i];
      }
      for (let i = 0; i < count; i++) {
        sum += piece[i + m - 1];
        squares += piece[i + m - 1] * piece[i + m - 1];
        const variance = squares / m - (sum / m) * (sum / m);
        profile[first + i] += variance > 1e-12 ? 2 * (m - dots[2 * i] / Math.sqrt(variance)) : m;
        sum -= piece[i];
        squares -= piece[i] * piece[i];
      }
    }
  });
  return profile.subarray(0, starts);
}

/** The k least of a profile, each hiding the starts within `exclusion`. */
export function bestOfProfile(profile: Float64Array, k: number, exclusion: number): number[] {
  return Array.from({ length: k }, () => {
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (let i = 0; i < profile.length; i++) {
      if (profile[i] >= least) continue;
      least = profile[i];
      best = i;
    }
    profile.fill(Number.POSITIVE_INFINITY, Math.max(0, best - exclusion), best + exclusion + 1);
    return best;
  });
}

export function zScores(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  return values.map((value) => (deviation > 0 ? (value - mean) / deviation : 0));
}

interface Plan {
  fft: FFT;
  piece: Float64Array;
  spectrum: Float64Array;
  product: Float64Array;
  dots: Float64Array;
}

const plans = new Map<number, Plan>();

function planFor(size: number): Plan {
  const complex = (): Float64Array => new Float64Array(2 * size);
  const plan = plans.get(size) ?? {
    fft: new FFT(size),
    piece: new Float64Array(size),
    spectrum: complex(),
    product: complex(),
    dots: complex(),
  };
  plans.set(size, plan);
  return plan;
}
