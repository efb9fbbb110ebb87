import { defineKernel, MinHeap, scratchFloats, withScratch } from "@mrpyca/runtime";
import { LimitError } from "@mrpyca/series";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

describe("a kernel whose WebAssembly cannot be compiled", () => {
  const runner = defineKernel(["double"], "no module", (buffer) => ({
    0: (address) => {
      new Float64Array(buffer)[address / 8] *= 2;
    },
  }));

  it("runs its JavaScript build, on the caller's arrays", () => {
    const doubled = runner.run(16, (space) => {
      space.bytes(3);
      const values = space.floats(1).fill(21);
      space.kernel.double(values);
      return values[0];
    });
    expect([runner.name(), doubled]).toEqual(["scalar", 42]);
  });

  it("gives a nested call memory of its own", () => {
    runner.run(8, (outer) => {
      const values = outer.floats(1).fill(1);
      runner.run(8, (inner) => inner.floats(1).fill(2));
      expect(values[0]).toBe(1);
    });
  });

  it("takes back the arrays of a scope, and no others", () => {
    runner.run(64, (space) => {
      const outer = space.floats(2);
      const inner = space.scoped(() => space.floats(2).byteOffset);
      expect([inner, space.floats(2).byteOffset]).toEqual([outer.byteOffset + 16, inner]);
    });
  });

  it("starts over with more memory where the size was only an estimate", () => {
    const work = (space) => space.floats(2 ** 18).length + space.floats(2 ** 21).length;
    expect(() => runner.run(8, work)).toThrow(/more than was reserved/);
    expect(runner.runGrowing(8, work)).toBe(2 ** 18 + 2 ** 21);
    expect(() => runner.runGrowing(8, (space) => space.floats(2 ** 30))).toThrow(LimitError);
  });

  it("refuses more memory than its addresses reach", () => {
    expect(() => runner.run(2 ** 32, () => 0)).toThrow(LimitError);
  });
});

it("the heap gives its items back in the order of their keys", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 100 }), (keys) => {
      const heap = new MinHeap(1);
      for (const [item, key] of keys.entries()) heap.push(item, key);
      expect(keys.map(() => keys[heap.pop()])).toEqual(keys.toSorted((a, b) => a - b));
    }),
  );
});

it("scratch arrays do not overlap, and their memory is used again after the call", () => {
  const offsets = () => withScratch(() => [scratchFloats(5).byteOffset, scratchFloats(5).byteOffset]);
  expect([offsets(), offsets()]).toEqual([
    [0, 40],
    [0, 40],
  ]);
});
