const MOST_LISTED = 10;

/** `1 formula`, `1,200 formulas`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few, and how many more. */
export function listed(entries: readonly string[]): string {
  const more = entries.length - MOST_LISTED;
  return entries.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more.toLocaleString("en-US")} more` : "");
}
