import type { Day } from "../calendar/day";
import { sum, type Term } from "../exact/term";
import { CASHOUT_CLAUSE } from "./cashoutRate";

/** An adjustment is metered less backcast, in Dth, so a positive amount is the ESCO's to pay. */
export function cashout(adjustments: readonly { day: Day; dth: Term }[], rateOn: (day: Day) => Term): Term {
  return sum(adjustments.map(({ day, dth }) => dth.times(rateOn(day))))
    .toCents()
    .named("Cashout", CASHOUT_CLAUSE);
}
