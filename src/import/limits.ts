import { badInput, type Fault } from "../core/fault";

const MOST_MEGABYTES = 20;
export const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;
export const MOST_RATE_ROWS = 100_000;

export function tooLarge(name: string): Fault {
  return badInput(`${name} is larger than the limit of ${MOST_MEGABYTES} MB. Split it, or remove what isn't needed.`);
}

export function tooManyRates(): Fault {
  return badInput(`There are more than ${MOST_RATE_ROWS.toLocaleString("en-US")} rows of rates. Load fewer at a time.`);
}
