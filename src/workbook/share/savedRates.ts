import { FIRST_DAY, LAST_DAY } from "../../core/calendar/day";
import type { Cell } from "../../core/cell";
import { attempt, badInput, Fault } from "../../core/fault";
import { at } from "../../core/lists";
import { RateBook } from "../../core/rates/book";
import { ratesId } from "../../core/rates/fingerprint";
import { readRateTable } from "../../core/rates/readTable";
import type { RateInForce } from "../../core/rates/row";
import { MOST_CELLS, tooManyCells } from "../../xlsx/limits";
import type { StoredBook } from "../../xlsx/read/storedBook";
import type { StoredSheet } from "../../xlsx/read/storedSheet";
import { tablesOf } from "../../xlsx/read/tables";
import { contains } from "../sheet";
import { RATE_TABLE } from "../workbook";

export interface SavedRates {
  readonly hasTable: boolean;
  /** Each row that applies on some day, the workbook's or built in, with the days on which it does. */
  readonly inEffect: readonly RateInForce[];
  /** The RATESID, or why there is none. */
  readonly id: string | Fault;
}

/** The rates as the add-in would read them from the saved workbook. */
export function savedRates(book: StoredBook, sheets: readonly StoredSheet[]): SavedRates {
  const cells = rateTableCells(book, sheets);
  const hasTable = cells !== undefined;
  const rates = attempt(() => {
    if (book.uses1904Dates) throw badInput("The workbook uses the 1904 date system, which the add-in refuses.");
    return new RateBook(cells && readRateTable(cells));
  });
  if (rates instanceof Fault) return { hasTable, inEffect: [], id: rates };
  const spans = rates.entries().flatMap(({ item, area }) => rates.timeline(item, area));
  const inEffect = spans.flatMap(({ rate, start, end }) =>
    rate ? { ...rate, from: start > FIRST_DAY ? start : undefined, lastDay: end < LAST_DAY ? end : undefined } : [],
  );
  return { hasTable, inEffect, id: attempt(() => ratesId(rates)) };
}

function rateTableCells(book: StoredBook, sheets: readonly StoredSheet[]): Cell[][] | undefined {
  for (const sheet of sheets) {
    const block = tablesOf(book, sheet).find(({ name }) => name.toLowerCase() === RATE_TABLE.toLowerCase())?.block;
    if (!block) continue;
    if (block.rows * block.columns > MOST_CELLS) throw tooManyCells();
    const rows = Array.from({ length: block.rows }, () => Array<Cell>(block.columns).fill(null));
    for (const cell of sheet.cells) {
      if (contains(block, cell)) at(rows, cell.row - block.row)[cell.column - block.column] = cell.value;
    }
    return rows;
  }
  return undefined;
}
