import Papa from "papaparse";
import type { Cell } from "../core/cell";
import { RateBook } from "../core/rates/book";
import { readRateTable } from "../core/rates/readTable";
import type { RateImport, ReadOptions } from "./result";

export { fetchRateFile } from "./fetchRateFile";
export { MOST_BYTES, tooLarge } from "./limits";
export { rateCsv } from "./rateCsv";
export type { DateOrder, DateQuestion, RateImport, ReadOptions } from "./result";
export { readSheetFile, type SheetCells } from "./sheetFile";

export function readRateFile(bytes: Uint8Array, _name: string, options: ReadOptions = {}): RateImport {
  return readRateText(new TextDecoder().decode(bytes), options);
}

export function readRateText(text: string, options: ReadOptions = {}): RateImport {
  return readRateCells(Papa.parse<string[]>(text).data, options);
}

export function readRateCells(cells: readonly (readonly Cell[])[], _options: ReadOptions = {}): RateImport {
  const table = readRateTable(cells);
  return { rows: table.rows, faults: new RateBook(table).faults() };
}
