// The forms that only change the values of another sequence. Those that stand around one are applied together, in the kernel.
import type { Kernel } from "../generated/kernel.js";
import type { ByteReader } from "./bytes.js";
import { FORM, MOST_PLACES, powerOfTen } from "./forms.js";

export interface Transform {
  /** How many values it puts before those of the sequence in it. */
  readonly added: number;
  /** For sums, the value that they start from. */
  readonly first?: number;
  /** Whether whole numbers stay so. */
  readonly keepsWhole: boolean;
  /** `values` is in the kernel's memory, and the inner sequence fills its end. */
  apply(kernel: Kernel, values: Float64Array): void;
}

/** Reads the numbers that follow the form's own. Undefined for any other form. */
export function readTransform(form: number, reader: ByteReader): Transform | undefined {
  if (form === FORM.scaled) return scaled(reader.number(), reader.number());
  if (form === FORM.sums) return sums(reader.number());
  if (form !== FORM.decimal) return undefined;
  return decimal(reader.numberWithin(-MOST_PLACES, MOST_PLACES), reader.numberWithin(1, Number.MAX_SAFE_INTEGER));
}

function scaled(centre: number, factor: number): Transform {
  return {
    added: 0,
    keepsWhole: true,
    apply: (kernel, values) => kernel.scaleValues(values, values.length, centre, factor),
  };
}

function sums(first: number): Transform {
  return {
    added: 1,
    first,
    keepsWhole: true,
    apply(kernel, values) {
      values[0] = first;
      kernel.accumulate(values, values.length);
    },
  };
}

function decimal(places: number, rate: number): Transform {
  return {
    added: 0,
    keepsWhole: false,
    apply(kernel, values) {
      kernel.divideValues(values, values.length, powerOfTen(Math.max(0, -places)), powerOfTen(Math.max(0, places)));
      if (rate > 1) kernel.divideValues(values, values.length, 1, rate);
    },
  };
}
