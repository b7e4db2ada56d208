import Papa from "papaparse";
import { readDayText } from "../core/calendar/dateText";
import type { Cell } from "../core/cell";
import { readNumberText } from "../core/exact/numberText";

export interface SheetCells {
  /** Row for row, all of one width. A blank is null, and a string is always text, never a formula. */
  readonly cells: Cell[][];
  /** In the same shape: a format for each date, amount of money and percentage. */
  readonly numberFormats: (string | undefined)[][];
}

export function readSheetFile(bytes: Uint8Array, name: string): SheetCells {
  const rows = Papa.parse<string[]>(new TextDecoder().decode(bytes), {
    delimiter: name.endsWith(".tsv") ? "\t" : ",",
  }).data;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const texts = rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
  return {
    cells: texts.map((row) => row.map((text) => readDayText(text) ?? readNumberText(text) ?? (text || null))),
    numberFormats: texts.map((row) => row.map((text) => readDayText(text) && "yyyy-mm-dd")),
  };
}
