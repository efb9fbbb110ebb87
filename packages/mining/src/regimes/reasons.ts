// Why a series was cut as it was.
import { counted, showCount, showList, showOption } from "@mrpyca/series/internal";
import type { Choice } from "./choose.js";
import { LEAST_CYCLES, type RegimeKind } from "./model.js";
import type { Models, Request } from "./models.js";

const MERITS: Readonly<Record<RegimeKind, string>> = {
  level: "Level was chosen, since neither slopes nor shapes explain more",
  trend: "Trend was chosen, since sloping lines fit clearly better than flat ones",
  shape: "Shape was chosen, since the pattern changes where lines do not show it",
};

/** `clear` of the boundaries stand out from chance. */
export function reasonsFor(choice: Choice, clear: number, request: Request, models: Models): string {
  const sentences = [ofKind(choice, request), ofCount(choice, clear, request), ofLength(choice, request, models)];
  return sentences.filter(Boolean).join(" ");
}

function ofKind({ model, edges, tried }: Choice, { kind, count }: Request): string {
  if (kind !== undefined || (edges.length === 2 && model.kind === "level")) return "";
  const merit =
    count === undefined ? MERITS[model.kind] : `No other kind than ${model.kind} has clearer boundaries at this count`;
  const others = tried.filter((cut) => (count !== undefined || cut.model !== model) && cut.edges.length > 2);
  const counts = others.map(
    (cut) => `${showOption("kind", cut.model.kind)} finds ${counted(cut.edges.length - 1, "regime")}`,
  );
  return counts.length > 0 ? `${merit} (${counts.join(", and ")}).` : `${merit}.`;
}

function ofCount({ model, edges, tried }: Choice, clear: number, { count }: Request): string {
  const boundaries = edges.length - 2;
  if (count !== undefined) {
    const standing = `${showCount(clear)} of its ${boundaries === 1 ? "1 boundary" : `${showCount(boundaries)} boundaries`}`;
    return boundaries === 0
      ? "The count was given."
      : `The count was given, and ${standing} ${clear === 1 ? "stands" : "stand"} out from chance.`;
  }
  if (boundaries > 0)
    return `${counted(boundaries, "change")} ${boundaries === 1 ? "stands" : "stand"} out from chance, and no further one does.`;
  const kinds = tried.length > 0 && model.kind === "level" ? tried.map((cut) => cut.model.kind) : [model.kind];
  return `No change of ${kinds.join(", ").replace(/, (?=\w+$)/, " or ")} stands out from chance.`;
}

function ofLength(
  { model, edges, tried }: Choice,
  { series, minLength }: Request,
  { signals, periods }: Models,
): string {
  if (minLength !== undefined) return "";
  const repeating = signals.flatMap(({ channel }, s) =>
    periods[s] > 0 ? [`${series.names[channel]} (${counted(periods[s], "row")})`] : [],
  );
  const cycles =
    repeating.length > 0
      ? ` A channel that repeats needs ${LEAST_CYCLES} cycles on each side: ${showList([...new Set(repeating)], 3)}.`
      : "";
  const ofShape = edges.length === 2 ? tried.find((cut) => cut.model.minLength > model.minLength) : undefined;
  const further = ofShape ? `, or ${showCount(ofShape.model.minLength)} for ${ofShape.model.kind}` : "";
  return `A regime has at least ${counted(model.minLength, "row")}${further}.${cycles}`;
}
