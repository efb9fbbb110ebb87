// What took no part in choosing the defaults.

/** No seed from this one on did. */
export const FIRST_SEED = 100_000;

/** Of the files that the defaults were chosen on, of those that were set aside, and of all. */
export function inParts<Result extends { file: { readonly isSetAside: boolean } }>(
  results: readonly Result[],
  figure: (part: Result[]) => string,
): string[] {
  const parts = [false, true].map((isSetAside) => results.filter(({ file }) => file.isSetAside === isSetAside));
  return [...parts, [...results]].map(figure);
}
