// What a kernel imports as "arrays": entries by index, for the loops that do not walk an address.

export function integerAt(integers: usize, index: i32): i32 {
  return load<i32>(integers + usize(index) * 4);
}

export function setInteger(integers: usize, index: i32, value: i32): void {
  store<i32>(integers + usize(index) * 4, value);
}

export function floatAt(floats: usize, index: i32): f64 {
  return load<f64>(floats + usize(index) * 8);
}

export function setFloat(floats: usize, index: i32, value: f64): void {
  store<f64>(floats + usize(index) * 8, value);
}
