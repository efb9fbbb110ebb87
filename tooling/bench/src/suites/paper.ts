// Figures 3 to 11 of Marteau and Ménier, with their cost and no scaling.
import { douglasPeucker, mergeL2 } from "@mrpyca/baselines";
import { type Approximation, createSeries, measure, type Series } from "@mrpyca/series";
import { fullSearch, mrPyca, simplify } from "@mrpyca/solvers";
import { COLOURS, curvePath, drawFigure, type Panel, stroke } from "mrpyca/figures/internal";
import { type Points, publishCharts } from "../chart.js";
import { load } from "../data.js";
import { publish, publishFigure, round, table } from "../report.js";
import { mean, race } from "../timing.js";

type Solve = (series: Series, segments: number) => Approximation;

const unscaled =
  (method: (series: Series, options: { segments: number; scale: "none" }) => Approximation): Solve =>
  (series, segments) =>
    method(series, { segments, scale: "none" });
const paper = (rho: number, alpha: number): Solve =>
  unscaled((series, options) => mrPyca(series, { ...options, rho, alpha }).levels[0]);

const OPTIMUM = unscaled(fullSearch);
const RIVALS: [string, Solve][] = [
  ["simplify", unscaled(simplify)],
  ["Merge-L2", unscaled(mergeL2)],
  ["Douglas-Peucker", unscaled(douglasPeucker)],
];
const SIZES = [10, 20, 33, 50, 100, 200, 500, 1000];
const ALPHAS = [1, 2, 4, 8, 16, 32];
const RHOS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

function maps(coast: Series): string {
  const [lon, lat] = coast.channels;
  const best = OPTIMUM(coast, 33);
  const curve = unscaled((series, options) => douglasPeucker(series, { ...options, cost: "perpendicular" }));
  const methods: [string, Solve, string][] = [
    [...RIVALS[2], "53"],
    [...RIVALS[1], "77"],
    ["MR-PyCA, rho 0.85, alpha 4", paper(0.85, 4), "92.7"],
    [...RIVALS[0], "-"],
    [
      "Douglas-Peucker, perpendicular",
      (series, segments) => measure(series, curve(series, segments).indices, { scale: "none" }),
      "53",
    ],
  ];
  const results = methods.map(([name, solve, printed]) => {
    const { indices, error } = solve(coast, 33);
    return { name, printed, indices, fidelity: ((100 * best.error) / error).toFixed(1) };
  });
  const panels = results.slice(0, 4).map(
    ({ name, indices, fidelity }): Panel => ({
      title: `${name}: fidelity ${fidelity}`,
      x: { domain: [Math.min(...lon), Math.max(...lon)], label: "longitude" },
      y: { domain: [Math.min(...lat), Math.max(...lat)] },
      aspect: Math.cos((lat[0] * Math.PI) / 180),
      draw(x, y) {
        const path = (rows: ArrayLike<number>): string =>
          curvePath({ count: rows.length, x: (i) => x(lon[rows[i]]), y: (i) => y(lat[rows[i]]) }, new Set(), 2000);
        return (
          stroke(path([...lon.keys()]), COLOURS.original, 1) +
          stroke(path(best.indices), COLOURS.ink, 1) +
          stroke(path(indices), COLOURS.result, 1.5)
        );
      },
    }),
  );
  const legend = [
    [COLOURS.original, "coast"],
    [COLOURS.ink, "optimum"],
    [COLOURS.result, "method"],
  ] as const;
  publishFigure(
    "paper-3-5",
    drawFigure({ title: "Figures 3 to 5: Morbihan in 33 segments", legend, panels, columns: 2, panelHeight: 380 }),
  );
  return table(
    ["Morbihan, 33 segments", "Fidelity here", "In the paper"],
    results.map(({ name, fidelity, printed }) => [name, fidelity, printed]),
  );
}

function quality(coast: Series): string {
  const least = SIZES.map((segments) => OPTIMUM(coast, segments).error);
  const errors = (solve: Solve): Points => SIZES.map((segments) => [segments, solve(coast, segments).error]);
  const fidelities = (solve: Solve): Points =>
    errors(solve).map(([segments, error], i) => [segments, (100 * least[i]) / error]);
  const withRhos = (rhos: number[], alpha: number): [string, Solve][] => [
    ...RIVALS,
    ...rhos.map((rho): [string, Solve] => [`rho ${rho}`, paper(rho, alpha)]),
  ];
  const names = (methods: [string, Solve][]): string[] => methods.map(([name]) => name);

  const sixth = withRhos([0.7, 0.75, 0.8, 0.85], 4);
  const optimum = SIZES.map((segments, i) => [segments, least[i]] as const);
  publishCharts(
    "paper-6",
    "Figure 6: Brittany, MR-PyCA at alpha 4",
    [...names(sixth), "optimum"],
    [{ title: "Error", label: "segments", log: "xy", lines: [...sixth.map(([, solve]) => errors(solve)), optimum] }],
  );
  const seventh = withRhos([0.1, 0.3, 0.5, 0.7, 0.9], 8);
  publishCharts("paper-7", "Figure 7: Brittany, MR-PyCA at alpha 8", names(seventh), [
    { title: "Fidelity", label: "segments", log: "x", lines: seventh.map(([, solve]) => fidelities(solve)) },
  ]);
  const byAlpha = ALPHAS.map((alpha) => fidelities(paper(0.5, alpha)));
  const sizes = [0, 2, 4, 7];
  publishCharts(
    "paper-8",
    "Figure 8: Brittany, MR-PyCA at rho 0.5",
    sizes.map((i) => `${SIZES[i]} segments`),
    [
      {
        title: "Fidelity",
        label: "alpha",
        log: "x",
        lines: sizes.map((i) => ALPHAS.map((alpha, k) => [alpha, byAlpha[k][i][1]])),
      },
    ],
  );
  const average = (points: Points): string => mean(points.map(([, fidelity]) => fidelity)).toFixed(1);
  return [
    table(
      ["Brittany, 10 to 1000 segments", ...names(RIVALS)],
      [["Mean fidelity", ...RIVALS.map(([, solve]) => average(fidelities(solve)))]],
    ),
    table(
      ["MR-PyCA at alpha 8, rho", ...RHOS.map(String)],
      [["Mean fidelity", ...RHOS.map((rho) => average(fidelities(paper(rho, 8))))]],
    ),
    table(["MR-PyCA at rho 0.5, alpha", ...ALPHAS.map(String)], [["Mean fidelity", ...byAlpha.map(average)]]),
  ].join("\n\n");
}

function speed(coast: Series): string {
  const lengths = [1000, 2000, 4000, 8000, coast.rows];
  const time = (solve: Solve, rows: number): number => {
    const part = createSeries({ channels: coast.channels.map((values) => values.subarray(0, rows)) });
    return race([() => solve(part, 33)], solve === OPTIMUM ? 3 : 15)[0];
  };
  const methods: [string, Solve][] = [
    ...RIVALS,
    ["MR-PyCA, rho 0.5, alpha 4", paper(0.5, 4)],
    ["Full search", OPTIMUM],
  ];
  for (const [, solve] of methods) time(solve, 4000);
  const byLength = methods.map(([, solve]): Points => lengths.map((rows) => [rows, time(solve, rows)]));
  publishCharts(
    "paper-9",
    "Figure 9: the first N rows of Brittany, 33 segments",
    methods.map(([name]) => name),
    [{ title: "Milliseconds", label: "rows", log: "xy", lines: byLength }],
  );
  const longer = lengths.slice(2);
  const byAlpha = longer.map((rows): Points => ALPHAS.map((alpha) => [alpha, time(paper(0.5, alpha), rows)]));
  const byRho = longer.map((rows): Points => RHOS.map((rho) => [rho, time(paper(rho, 8), rows)]));
  publishCharts(
    "paper-10-11",
    "Figures 10 and 11: MR-PyCA on Brittany, 33 segments",
    longer.map((rows) => `${rows} rows`),
    [
      { title: "Milliseconds at rho 0.5", label: "alpha", log: "xy", lines: byAlpha },
      { title: "Milliseconds at alpha 8", label: "rho", log: "", lines: byRho },
    ],
  );
  const slope = (points: Points): string => {
    const [[x0, y0], [x1, y1]] = [points[0], points[points.length - 1]];
    return (Math.log(y1 / y0) / Math.log(x1 / x0)).toFixed(2);
  };
  const fastest = byRho.map((points) => points.toSorted((a, b) => a[1] - b[1])[0][0]);
  return (
    `${table(["Time grows as N to the power", ...methods.map(([name]) => name)], [["1,000 to 15,123 rows", ...byLength.map(slope)]])}\n\n` +
    `On the whole coast, alpha 1, 8 and 32 take ${[0, 3, 5].map((i) => round(byAlpha[2][i][1])).join(", ")} ms. The fastest rho at the three lengths is ${fastest.join(", ")}.`
  );
}

export async function run(): Promise<void> {
  const [morbihan, brittany] = await Promise.all(
    ["morbihan", "brittany"].map(async (name) => (await load(`examples/${name}.csv`)).series),
  );
  publish("paper-maps", maps(morbihan));
  publish("paper-quality", quality(brittany));
  publish("paper-time", speed(brittany));
}
