// Where the page is, as the part of its address after the "#".

/** What is left out is as a page first shows it. */
export interface Address {
  readonly file?: string | undefined;
  readonly group?: string | undefined;
  readonly columns?: readonly string[] | undefined;
  /** As the recording's clock spells them. */
  readonly from?: string | undefined;
  readonly until?: string | undefined;
}

export function addressOf(hash: string): Address {
  // By hand, an offset such as +01:00 is not escaped, and would be read as a space.
  const fields = new URLSearchParams(hash.slice(1).replace(/(:\d\d(?:\.\d+)?)\+(?=\d\d:?\d\d(&|$))/g, "$1%2B"));
  const [file, group, from, until] = ["file", "group", "from", "until"].map((name) => fields.get(name) ?? undefined);
  return { file, group, columns: fields.has("channel") ? fields.getAll("channel") : undefined, from, until };
}

export function hashOf({ file, group, columns = [], from, until }: Address): string {
  const fields = [...Object.entries({ file, group, from, until }), ...columns.map((name) => ["channel", name])];
  const text = String(new URLSearchParams(fields.filter(([, value]) => value !== undefined) as string[][]));
  return text && `#${text.replaceAll("%3A", ":").replaceAll("%2F", "/")}`;
}
