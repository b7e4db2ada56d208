import type { Range } from "../../functions/wrapper/range";
import { isBusy } from "../../workbook/settled";
import { readRateTable } from "./readRateTable";
import { run } from "./run";

const TIME_LIMIT_MS = 15_000;
const JANUARY_2000_UNDER_1904 = 35_064;

/** What the functions need to know of the workbook. */
export interface Reading {
  /** What stands in for a left-out `rates`: the table, the error of a failed read, or nothing if there is no table. */
  readonly rates?: Range;
  /** Equal for readings that give equal results. */
  readonly fingerprint: string;
  readonly hasFailed?: true;
  readonly uses1904Dates?: boolean;
  readonly table?: { readonly sheetId: string; readonly hasFormulas: boolean; readonly isBusy: boolean };
}

/** Tries twice. It never rejects, and never passes a failure off as "there is no table". */
export async function takeReading(): Promise<Reading> {
  const attempt = (): Promise<Reading> => inTime(Office.onReady().then(() => run(read)));
  try {
    return await attempt().catch(attempt);
  } catch (thrown) {
    const cause = thrown instanceof Error ? thrown.message : String(thrown);
    const message = `The rate table could not be read. ${cause} Press Recalculate in the pane, or give RGE_Rates[#All] as rates.`;
    return { rates: [[{ error: "#N/A", message }]], fingerprint: "failed", hasFailed: true };
  }
}

/** The workbook's own flag is not in a released API, so this asks it for a date. */
export async function uses1904Dates(context: Excel.RequestContext): Promise<boolean> {
  const serial = context.workbook.functions.date(2000, 1, 1).load("value");
  await context.sync();
  return serial.value === JANUARY_2000_UNDER_1904;
}

/** `sync` can hang in a large workbook. */
export function inTime<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Excel did not answer in time.")), TIME_LIMIT_MS);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function read(context: Excel.RequestContext): Promise<Reading> {
  if (await uses1904Dates(context)) return { fingerprint: "1904", uses1904Dates: true };
  const found = await readRateTable(context);
  if (!found) return { fingerprint: "", uses1904Dates: false };
  const { values, formulas } = found.contents;
  const hasFormulas = formulas.some((row) => row.some(Boolean));
  return {
    rates: Object.freeze(values),
    fingerprint: JSON.stringify(values),
    uses1904Dates: false,
    table: { sheetId: found.sheetId, hasFormulas, isBusy: values.some((row) => row.some(isBusy)) },
  };
}
