// Why a series was cut as it was.
import { counted, showCount, showList, showOption } from "@mrpyca/series/internal";
import type { Choice } from "./choose.js";
import { LEAST_CYCLES, type RegimeKind } from "./model.js";
import type { Models, RegimeQuestion } from "./models.js";

const MERITS: Readonly<Record<RegimeKind, string>> = {
  level: "Level was chosen, since neither slopes nor shapes explain more",
  trend: "Trend was chosen, since sloping lines fit clearly better than flat ones",
  shape: "Shape was chosen, since the pattern changes where lines do not show it",
};
const NAMED_CHANNELS = 3;
/** A shorter cycle rules out no regime. */
const SHORTEST_NAMED_CYCLE = 8;
/** In fewer rows, any noise looks like a drift. */
const LEAST_ROWS_OF_DRIFT = 200;

/** `clear` of the boundaries stand out from chance. */
export function reasonsFor(choice: Choice, clear: number, request: RegimeQuestion, models: Models): string {
  const { series, count, minLength } = request;
  const nameOf = (s: number): string => series.names[models.signals[s].channel];
  const isWhole = count === undefined && choice.edges.length === 2;
  const drifting = isWhole && series.rows >= LEAST_ROWS_OF_DRIFT ? choice.drifting.map(nameOf) : [];
  const repeating = models
    .periodsFor(choice.model.kind)
    .flatMap((rows, s) => (rows >= SHORTEST_NAMED_CYCLE ? [`${nameOf(s)} (${showCount(rows)} rows)`] : []));
  const listed = (names: readonly string[]): string => showList([...new Set(names)], NAMED_CHANNELS);
  const sentences = [
    request.kind === undefined && !(isWhole && choice.model.kind === "level") && ofKind(choice, count),
    count === undefined ? ofOwnCount(choice) : ofGivenCount(count, clear),
    drifting.length > 0 &&
      `There is a slow drift in ${listed(drifting)}, which ${showOption("count")} would cut all the same.`,
    minLength === undefined && ofLength(choice),
    repeating.length > 0 &&
      `Without ${showOption("minLength")}, it has ${LEAST_CYCLES} cycles of what repeats: ${listed(repeating)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function ofKind({ model, tried }: Choice, count: number | undefined): string {
  const merit =
    count === undefined ? MERITS[model.kind] : `No kind has clearer boundaries at this count than ${model.kind}`;
  const others = tried.filter((cut) => (count !== undefined || cut.model !== model) && cut.edges.length > 2);
  const counts = others.map(
    (cut) => `${showOption("kind", cut.model.kind)} finds ${counted(cut.edges.length - 1, "regime")}`,
  );
  return counts.length > 0 ? `${merit} (${counts.join(", and ")}).` : `${merit}.`;
}

function ofOwnCount({ model, edges, tried }: Choice): string {
  if (model.rows < 2 * model.minLength) return "There are too few rows for two regimes.";
  const changes = edges.length - 2;
  if (changes > 0)
    return `${counted(changes, "change")} ${changes === 1 ? "stands" : "stand"} out from chance, and no further one does.`;
  const others = model.kind === "level" ? tried.filter((cut) => cut.model !== model && cut.edges.length === 2) : [];
  const kinds = [model.kind, ...others.map((cut) => cut.model.kind)];
  return `No change of ${kinds.join(", ").replace(/, (?=\w+$)/, " or ")} stands out from chance.`;
}

function ofGivenCount(count: number, clear: number): string {
  if (count === 1) return "The count was given.";
  return `The count was given. Of its changes, ${showCount(clear)} of ${showCount(count - 1)} ${clear === 1 ? "stands" : "stand"} out from chance.`;
}

/** Where nothing was found, the limit of each kind that was tried matters. */
function ofLength({ model, edges, tried }: Choice): string {
  const longer = edges.length === 2 ? tried.findLast((cut) => cut.model.minLength > model.minLength) : undefined;
  const further = longer ? `, or ${showCount(longer.model.minLength)} for ${longer.model.kind}` : "";
  return `A regime has at least ${counted(model.minLength, "row")}${further}.`;
}
