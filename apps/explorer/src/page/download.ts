// Files that the user takes away.

/** The browser reads a download after the click returns, so its address is kept this long. */
const KEPT_MS = 60_000;

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

/** A file's name without its folders and its endings. */
export function stemOf(name: string): string {
  return name.replace(/^.*[\\/]|\.\w+(\.gz)?$/g, "");
}
