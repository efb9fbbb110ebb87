// Bounds are internal, so these tests reach past the public entry.
import { createSeries } from "@mrpyca/series";
import { allWindows, shapeDistance } from "@mrpyca-tooling/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { compareWarped } from "../src/dtw.js";
import { boundChunks, SLOTS, transformSize } from "../src/matches/euclidean/fft-bounds.js";
import { boundGroups } from "../src/matches/euclidean/group-bounds.js";
import { coreBlocks } from "../src/matches/euclidean/groups.js";
import { searchIn } from "../src/matches/find-matches.js";
import { screen } from "../src/matches/warped/screen.js";
import { StretchedQuery } from "../src/nearest/stretched-query.js";
import { toQuery } from "../src/query.js";
import { Results } from "../src/results.js";
import { createIndex } from "../src/search-index.js";
import { toWarpedQuery } from "../src/warped-query.js";
import { searches } from "./searches.js";

function startSearch(index, series, options) {
  const query = toQuery(index, series, options, []);
  return searchIn(index, query, 0, new Results(query, 0));
}

function begin({ list, query, normalize }, options = {}) {
  const index = createIndex(list.slice(0, 1));
  const windows = allWindows(list.slice(0, 1), query.channels, { ...options, normalize });
  return { windows, ...startSearch(index, query, { ...options, normalize }) };
}

/** The margin is that of the oracle's own rounding. */
function expectBelow(windows, boundOf) {
  expect(
    windows.find(({ start, distance }) => !(boundOf(start) <= distance ** 2 * (1 + 1e-9) + 1e-18)),
  ).toBeUndefined();
}

it("a group's bound is at most the distance of each of its windows", () => {
  fc.assert(
    fc.property(searches(1200, 400), fc.constantFrom(4, 8, 16, 32), (given, size) => {
      fc.pre(coreBlocks(given.query.rows, size) >= 3);
      const { windows, search, all } = begin(given);
      const { bounds } = boundGroups(search, all, size);
      expectBelow(windows, (start) => bounds[Math.ceil(start / size)]);
    }),
  );
});

it("the FFT's bound is at most each window's distance", () => {
  fc.assert(
    fc.property(searches(1200, 300), (given) => {
      const { windows, search, all } = begin(given);
      const last = Math.min(all.lasts[0], transformSize(given.query.rows) - given.query.rows);
      boundChunks(search, [{ series: 0, first: 0, last }], (_, bounds) => {
        expectBelow(
          windows.filter(({ start }) => start <= last),
          (start) => bounds[SLOTS * start],
        );
      });
    }),
  );
});

it("the envelope's bound is at most each window's warped distance", () => {
  fc.assert(
    fc.property(searches(300, 90), (given) => {
      const { windows, search, all } = begin(given, { distance: "dtw", window: 0.1 });
      const { starts, bounds } = screen(
        search,
        all,
        toWarpedQuery(given.query.channels, 0.1, given.normalize).channels,
      );
      const byStart = new Map(bounds.map((bound, i) => [starts[i], bound]));
      expectBelow(windows, (start) => byStart.get(start));
    }),
  );
});

it("LB_Keogh and LB_Improved pass every window when the limit is its own distance", () => {
  fc.assert(
    fc.property(searches(150, 60), (given) => {
      const { list, query, normalize } = given;
      const warped = toWarpedQuery(query.channels, 0.2, normalize);
      for (const { start, distance } of begin(given, { distance: "dtw", window: 0.2 }).windows) {
        const offered = [];
        compareWarped(warped, [start], {
          rowsOf: (_, c) => list[0].channels[c].subarray(start, start + query.rows),
          limit: () => distance ** 2 * (1 + 1e-9) + 1e-18,
          offer: (candidate) => offered.push(candidate),
        });
        expect(offered).toEqual([start]);
      }
    }),
  );
});

it("an outline's bound is at most the distance of its whole series", () => {
  fc.assert(
    fc.property(searches(900, 700), fc.constantFrom(0, 0.1), fc.nat(2), ({ list, query, normalize }, window, level) => {
      const member = createSeries({ channels: list[0].channels.map((values) => values.slice(0, query.rows)) });
      const distance = shapeDistance(member.channels, query.channels, { normalize, window });
      fc.pre(!Number.isNaN(distance));
      const index = createIndex([member]);
      const { search } = startSearch(index, query, { normalize, distance: "dtw", window });
      const bounds = new Float64Array(1);
      new StretchedQuery(index.byLength[0], [...query.channels.keys()], search.query).bound(
        level,
        Uint32Array.of(0),
        bounds,
      );
      expectBelow([{ start: 0, distance }], () => bounds[0]);
    }),
  );
});
