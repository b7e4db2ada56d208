import { tra } from "../core/statement/tra";
import { eachRow } from "./wrapper/eachRow";
import { DAY_OR_MONTH } from "./wrapper/kinds";

/**
 * The Transportation Rate Adjustment in $/therm: its seven parts, or the combined figure where the table gives one.
 * @customfunction
 * @param date A day in the statement's month. One value or a range.
 * @param rates Optional. The rate table, RGE_Rates[#All]. Left out, the workbook's table is read, and an edit to it may need the pane's Recalculate.
 * @example =RGE.TRA(DATE(2024,11,22)) → 0.008915
 */
export function TRA(date: unknown[][], rates?: unknown[][]): unknown[][] {
  return eachRow({ date: [date, DAY_OR_MONTH] }, rates, (row, book) => tra(row.date, book));
}
