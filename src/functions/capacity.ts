import { escoCredit } from "../core/capacity/escoCredit";
import { loadShare, loadShareFromRates, type Monthly, monthlyRate } from "../core/capacity/loadShare";
import { badInput } from "../core/fault";
import { eachRow } from "./wrapper/eachRow";
import { amount, DTH, MONTH } from "./wrapper/kinds";
import { monthlyList } from "./wrapper/monthlyList";
import { guarded } from "./wrapper/outcome";
import { isLeftOut, isOneCell, listOf, rangeOf } from "./wrapper/range";

const STORAGE_COST = amount("positive", "$/Dth");
const POSITIVE_DTH = amount("positive", "Dth");

/**
 * The credit in dollars to an ESCO for storage that it has already paid toward, from April to the transfer month.
 * @customfunction
 * @param rscap Storage deliverability released, EGTS plus Empire, in Dth. One value or a range.
 * @param month Any day in the transfer month. One value or a range.
 * @param wacos2 Optional. One cost in $/Dth, or a list from April on; with a list, rscap and month are single values. Left out, it comes from the rates.
 * @param throughputAprToMar Optional. Twelve forecasts in Dth, April to March. Left out, they come from the rates.
 * @param rates Optional. The rate table, RGE_Rates[#All]. Left out, the workbook's table is read, and an edit to it may need the pane's Recalculate.
 * @example =RGE.ESCOCREDIT(1000,DATE(2025,6,1),{1.5;1.6;1.7},{36;19;11;9;9;11;23;45;66;78;70;59}) → 2837.61
 */
export function ESCOCREDIT(
  rscap: unknown[][],
  month: unknown[][],
  wacos2?: unknown[][],
  throughputAprToMar?: unknown[][],
  rates?: unknown[][],
): unknown[][] {
  return guarded(() => {
    const costs = givenCosts(wacos2, isOneCell(rangeOf(rscap, "rscap")) && isOneCell(rangeOf(month, "month")));
    const shares = givenLoadShares(throughputAprToMar);
    return eachRow({ rscap: [rscap, DTH], month: [month, MONTH] }, rates, (row, book) =>
      escoCredit(row.rscap, row.month, costs ?? monthlyRate("wacos2", book), shares ?? loadShareFromRates(book)),
    );
  });
}

function givenCosts(wacos2: unknown[][] | undefined, isOneTransfer: boolean): Monthly | undefined {
  if (isLeftOut(rangeOf(wacos2, "wacos2"))) return undefined;
  const cells = listOf(wacos2, "wacos2");
  if (cells.length === 1) {
    const cost = STORAGE_COST.read(cells[0] ?? null, "wacos2");
    return () => cost;
  }
  if (isOneTransfer) return monthlyList(cells, "wacos2", STORAGE_COST);
  throw badInput(
    "wacos2 is a list of months from April on, so rscap and month must be single values. Give one cost, or use a formula for each ESCO.",
  );
}

function givenLoadShares(throughput: unknown[][] | undefined): Monthly | undefined {
  const name = "throughputAprToMar";
  if (isLeftOut(rangeOf(throughput, name))) return undefined;
  const cells = listOf(throughput, name);
  if (cells.length === 12) return loadShare(monthlyList(cells, name, POSITIVE_DTH));
  throw badInput(`${name} has ${cells.length} entries. Give twelve forecasts, April to March.`);
}
