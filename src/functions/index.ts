import * as balancing from "./balancing";
import * as bill from "./bill";
import * as capacity from "./capacity";
import * as credits from "./credits";
import * as rates from "./rates";
import * as statement from "./statement";
import type { Result } from "./wrapper/outcome";
import type { Argument } from "./wrapper/range";

export const NAMESPACE = "RGE";

/** Pure and synchronous: ranges in, cells out, and never an exception. */
export type TariffFunction = (...args: Argument[]) => Result;

/** Every function by its id in `functions.json`. Their own signatures say `unknown[][]`, as the metadata generator needs. */
export const FUNCTIONS = {
  ...rates,
  ...bill,
  ...statement,
  ...capacity,
  ...balancing,
  ...credits,
} as unknown as Readonly<Record<string, TariffFunction>>;
