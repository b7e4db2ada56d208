import { ratesIn } from "../exact/ratesIn";
import type { Term } from "../exact/term";

export interface BillLine {
  /** Rounded, and named with its clause. */
  readonly amount: Term;
  /** The quantity and rate behind the amount, worked out only for the bill's detail. */
  readonly basis?: () => { readonly quantity: Term; readonly unit: string; readonly rate: Term };
  /** A line that a bill prints only when it charges something. */
  readonly ifAny?: true;
}

/** The line's clause, then where its rates come from. */
export function sourceOf({ amount, basis }: BillLine): string {
  const sources = ratesIn(basis?.().rate ?? amount).map(
    ({ source, rowNumber = 0 }) => source || `rate table row ${rowNumber}`,
  );
  return [...new Set([amount.label.clause, ...sources])].join("; ");
}
