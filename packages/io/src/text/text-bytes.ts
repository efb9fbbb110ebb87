// Text that is built up as UTF-8 bytes.

/** Any decimal of up to 15 digits is the shortest spelling of its double, once the zeros at its end are gone. */
const DIGITS_STOP = 1e15;
/** Under this, JavaScript spells a number with an exponent. */
const LEAST_PLAIN = 1e-6;
const MOST_PLACES = 9;
const POWERS = /* @__PURE__ */ Float64Array.from({ length: MOST_PLACES + 1 }, (_, power) => Number(`1e${power}`));
/** Whole parts under this take integer arithmetic. Larger ones are written in two such. */
const BILLION = 1e9;
/** No number or time of day is longer. */
const LONGEST_FIGURE = 32;
const [MINUS, POINT, COLON, ZERO] = Array.from("-.:0", (sign) => sign.charCodeAt(0));
const UTF8 = /* @__PURE__ */ new TextEncoder();

/** The value's size in units of that place, or NaN if that would not spell it as `String` does. */
function unitsOf(value: number, places: number): number {
  const size = Math.abs(value);
  const units = Math.floor(size * POWERS[places] + 0.5);
  const isPlain = size >= LEAST_PLAIN || 1 / value === Number.POSITIVE_INFINITY;
  return isPlain && units < DIGITS_STOP && units / POWERS[places] === size ? units : Number.NaN;
}

/** The fewest places with which {@link TextBytes.decimal} takes a value, if any. */
export function shortPlacesOf(value: number): number | undefined {
  for (let places = 0; places <= MOST_PLACES; places++) {
    if (!Number.isNaN(unitsOf(value, places))) return places;
  }
  return undefined;
}

export class TextBytes {
  length = 0;
  #bytes = new Uint8Array(2 ** 16);

  /** What was added since the last call. */
  take(): Uint8Array {
    const taken = this.#bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  byte(code: number): void {
    this.#roomFor(1)[this.length++] = code;
  }

  /** For a few bytes, where a loop is quicker than a call. */
  bytes(codes: Uint8Array): void {
    const bytes = this.#roomFor(codes.length);
    for (let i = 0; i < codes.length; i++) bytes[this.length + i] = codes[i];
    this.length += codes.length;
  }

  text(text: string): void {
    const bytes = this.#roomFor(3 * text.length);
    let all = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      bytes[this.length + i] = code;
      all |= code;
    }
    this.length += all < 128 ? text.length : UTF8.encodeInto(text, bytes.subarray(this.length)).written;
  }

  /**
   * Adds a value as `String` spells it, if it has at most so many decimal places. Returns whether it has. It takes the value from
   * its array, since a double that is passed to a function goes on the heap.
   */
  decimal(values: Float64Array, index: number, places: number): boolean {
    const value = values[index];
    const units = unitsOf(value, places);
    if (Number.isNaN(units)) return false;
    const bytes = this.#roomFor(LONGEST_FIGURE);
    if (value < 0) bytes[this.length++] = MINUS;
    const whole = Math.floor(Math.abs(value));
    const billions = whole < BILLION ? 0 : Math.floor(whole / BILLION) | 0;
    const rest = (whole - billions * BILLION) | 0;
    if (billions > 0) this.#digits(billions, digitCount(billions));
    this.#digits(rest, billions > 0 ? 9 : digitCount(rest));
    this.#fraction((units - whole * POWERS[places]) | 0, places, 0);
    return true;
  }

  /** As `09:30:05.25`, with at least `decimals` after the second. */
  timeOfDay(milliseconds: number, decimals: number): void {
    const bytes = this.#roomFor(LONGEST_FIGURE);
    const seconds = (milliseconds / 1000) | 0;
    const minutes = (seconds / 60) | 0;
    const hours = (minutes / 60) | 0;
    this.#digits(hours, 2);
    bytes[this.length++] = COLON;
    this.#digits(minutes - 60 * hours, 2);
    bytes[this.length++] = COLON;
    this.#digits(seconds - 60 * minutes, 2);
    const places = Math.max(3, decimals);
    this.#fraction(((milliseconds - 1000 * seconds) * POWERS[places - 3]) | 0, places, decimals);
  }

  /** A point and so many places, less the zeros at their end, down to `least` places. */
  #fraction(units: number, places: number, least: number): void {
    if (units === 0 && least === 0) return;
    const bytes = this.#bytes;
    bytes[this.length++] = POINT;
    const shortest = this.length + least;
    this.#digits(units, places);
    while (this.length > shortest && bytes[this.length - 1] === ZERO) this.length--;
  }

  /** With zeros in front, up to `count` digits. */
  #digits(number: number, count: number): void {
    const bytes = this.#bytes;
    let rest = number;
    for (let at = this.length + count - 1; at >= this.length; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length += count;
  }

  #roomFor(count: number): Uint8Array {
    if (this.length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}

/** Of a whole number under a billion. */
function digitCount(number: number): number {
  let count = 1;
  for (let stop = 10; number >= stop; stop *= 10) count++;
  return count;
}
