import { sum, type Term } from "../exact/term";
import { groupBy, through } from "../lists";

/** Money into an account and out of it, in a month, a quarter or a year. */
export interface Movement<P extends number = number> {
  readonly period: P;
  readonly added: Term;
  readonly taken: Term;
}

/** One movement for every period from the first entry's to the last's, to the cent. */
export function byPeriod<P extends number>(
  entries: readonly Movement<P>[],
  nameOf: (period: P) => string,
  taken: string,
): Movement<P>[] {
  const groups = groupBy(entries, ({ period }) => period);
  const periods = [...groups.keys()];
  return through(Math.min(...periods) as P, Math.max(...periods) as P).map((period) => {
    const inPeriod = groups.get(period) ?? [];
    return {
      period,
      added: sum(inPeriod.map((entry) => entry.added))
        .toCents()
        .named(`Added in ${nameOf(period)}`),
      taken: sum(inPeriod.map((entry) => entry.taken))
        .toCents()
        .named(`${taken} in ${nameOf(period)}`),
    };
  });
}
