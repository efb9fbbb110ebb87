// The name that was likely meant.

/** No longer name is compared further than this. */
const LONGEST_COMPARED = 64;

/** Undefined if none is much alike. Case, spaces and signs count for nothing. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const plain = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "")
      .slice(0, LONGEST_COMPARED);
  const own = plain(typed);
  let nearest: string | undefined;
  let least = Math.max(1, own.length / 2);
  for (const name of names) {
    const other = plain(name);
    const isPart = own !== "" && own !== other && other.includes(own);
    const distance = Math.min(
      editsBetween(own, other),
      isPart ? 1 - Number(other.startsWith(own)) / 2 : Number.POSITIVE_INFINITY,
    );
    if (distance < least || (distance === least && nearest === undefined)) [nearest, least] = [name, distance];
  }
  return nearest;
}

/** How many letters must be added, dropped, replaced or swapped with the next. */
function editsBetween(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    for (let j = 1; j <= other.length; j++) {
      const isSwap = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      const replaced = rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replaced, isSwap ? rows[i - 2][j - 2] + 1 : replaced));
    }
    rows.push(row);
  }
  return rows[one.length][other.length];
}
