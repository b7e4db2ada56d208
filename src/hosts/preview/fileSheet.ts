import { isCellError } from "../../core/cell";
import type { SheetCells } from "../../import";
import type { SheetPlan } from "../../workbook/sheet";
import type { Plan } from "./sheetData";

const WIDTH = { least: 11, most: 30, rowsMeasured: 200 };

/** A file's cells as a sheet, row for row. */
export function planOfCells(name: string, { cells, numberFormats }: SheetCells): Plan {
  const formats: NonNullable<SheetPlan["formats"]>[number][] = [];
  const columnWidths = (cells[0] ?? []).map((_, column) => {
    // One block for each run of a format down the column.
    for (let row = 0, rows = 1; row < cells.length; row += rows, rows = 1) {
      const numberFormat = numberFormats[row]?.[column];
      while (numberFormat && numberFormats[row + rows]?.[column] === numberFormat) rows++;
      if (numberFormat) formats.push({ block: { row, column, rows, columns: 1 }, format: { numberFormat } });
    }
    const lengths = cells.slice(0, WIDTH.rowsMeasured).map(({ [column]: cell = null }) => {
      return isCellError(cell) ? 0 : String(cell).length + 2;
    });
    return Math.min(WIDTH.most, Math.max(WIDTH.least, ...lengths));
  });
  return { name, contents: [{ row: 0, column: 0, entries: cells }], formats, columnWidths };
}
