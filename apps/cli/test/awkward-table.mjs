// Random tables of which a part is easily taken for something else than the whole.
const LABELS = [
  ["0042", "42", "00A7"],
  ["007", "008", "010"],
  ["17", "23", "5"],
  ["12", "B7", "1e3"],
  ["north", "south", "3"],
];
const VERSIONS = [
  ["1.10", "1.1", "2.0-beta"],
  ["RUN", "0", "STOP"],
  ["01", "02", "1"],
];
const STARTS = [Date.UTC(2024, 0, 30), Date.UTC(2024, 1, 1), Date.UTC(2024, 2, 3), Date.UTC(2024, 4, 11, 20)];

const two = (number) => String(number).padStart(2, "0");
const dayAndMonth = (date) => [two(date.getUTCDate()), two(date.getUTCMonth() + 1)];
const yearAndClock = (date) => `${date.getUTCFullYear()} ${date.toISOString().slice(11, 16)}`;
const TIMES = [
  (date) => `${dayAndMonth(date).join("/")}/${yearAndClock(date)}`,
  (date) => `${dayAndMonth(date).reverse().join("/")}/${yearAndClock(date)}`,
  (date) => date.toISOString().slice(0, 19),
  (date) => String(date.getTime() / 1000),
];

/** Devices join late, `level` is empty at first, and `note` perhaps throughout. */
export function awkwardTable(random) {
  const pick = (choices) => choices[random.below(choices.length)];
  const [labels, versions, start, spell] = [LABELS, VERSIONS, STARTS, TIMES].map(pick);
  const [steps, stepMs] = [40 + random.below(160), 60_000 * pick([10, 60, 180])];
  const late = () => pick([0, random.below(steps - 20)]);
  const devices = labels.slice(0, 1 + random.below(3)).map((label, d) => ({ label, joins: d === 0 ? 0 : late() }));
  const [levelFrom, noteFrom] = [late(), pick([late(), steps])];
  const rows = [];
  for (let step = 0; step < steps; step++) {
    for (const { label } of devices.filter(({ joins }) => joins <= step)) {
      const cells = [
        spell(new Date(start + step * stepMs)),
        label,
        versions[Math.floor((3 * step) / steps)],
        (20 + random.normal()).toFixed(2),
        step < levelFrom ? "" : (3 + random.uniform()).toFixed(1),
        step < noteFrom || random.below(9) > 0 ? "" : `check ${random.below(1000)}`,
      ];
      rows.push(cells.join());
    }
  }
  return { header: "time,device,firmware,temp,level,note", rows };
}
