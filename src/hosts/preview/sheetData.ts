import { type ICellData, type IWorksheetData, ObjectMatrix, type Styles } from "@univerjs/core";
import { type CellError } from "../../core/cell";
import { badInput } from "../../core/fault";
import { remembered } from "../../core/lists";
import type { Block, Entry, Format, SheetPlan } from "../../workbook/sheet";
import { filledDataOf } from "./engine/cells";
import { SPARE } from "./engine/grid";
import { MOST_COLUMNS, MOST_ROWS } from "./engine/likeExcel";
import { styleOf } from "./styles";

/** A plan whose cells may also be errors, as a file's are. */
export interface Plan extends Omit<SheetPlan, "contents"> {
  readonly contents: readonly {
    readonly row: number;
    readonly column: number;
    readonly entries: readonly (readonly (Entry | CellError)[])[];
  }[];
}

/** Excel's conversions for its default font. */
export const PIXELS = { perCharacter: 7, padding: 5, perPoint: 4 / 3 };

export function sheetDataOf(plan: Plan, styles: Styles): Partial<IWorksheetData> {
  const { name, columnWidths = [], rowHeights = {}, frozenRows = 0, chart, print } = plan;
  if (!/^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name)) {
    throw badInput(`"${name}" can't name a sheet. Use 1 to 31 characters, without \\ / ? * [ ] or :.`);
  }
  const cells = new ObjectMatrix<ICellData>();
  let [rows, columns] = [0, Math.max(16, columnWidths.length)];
  const cover = (block: Block): void => {
    rows = Math.max(rows, block.row + block.rows);
    columns = Math.max(columns, block.column + block.columns);
    if (block.row < 0 || block.column < 0 || rows > MOST_ROWS || columns > MOST_COLUMNS) {
      throw badInput(`The cells of "${name}" don't fit on a sheet.`);
    }
  };

  for (const { row, column, entries } of plan.contents) {
    entries.forEach((line, down) => {
      cover({ row: row + down, column, rows: 1, columns: line.length });
      line.forEach((entry, across) => {
        if (entry !== null && entry !== "") cells.setValue(row + down, column + across, filledDataOf(entry));
      });
    });
  }

  plan.formats?.forEach(({ block }) => cover(block));
  const styleIds = new Map<Format, string>();
  layerFormats(plan.formats ?? []).forValue((row, column, format) => {
    const s = remembered(styleIds, format, () => styles.setValue(styleOf(format)) ?? "");
    cells.setValue(row, column, { ...cells.getValue(row, column), s });
  });

  return {
    name,
    cellData: cells.getMatrix(),
    rowCount: Math.min(MOST_ROWS, rows + SPARE.rows),
    columnCount: Math.min(MOST_COLUMNS, columns + SPARE.columns),
    columnData: Object.fromEntries(
      columnWidths.map((width, column) => [column, { w: width * PIXELS.perCharacter + PIXELS.padding }]),
    ),
    rowData: Object.fromEntries(
      Object.entries(rowHeights).map(([row, points]) => [row, { h: points * PIXELS.perPoint, ia: 0 }]),
    ),
    freeze: { xSplit: 0, ySplit: frozenRows, startRow: frozenRows || -1, startColumn: -1 },
    showGridlines: plan.hideGridlines ? 0 : 1,
    // Univer can't show these, so they wait here to be saved.
    custom: { chart, print },
  };
}

/** Each cell's format. Cells under the same layers share one object. */
function layerFormats(layers: NonNullable<SheetPlan["formats"]>): ObjectMatrix<Format> {
  const formats = new ObjectMatrix<Format>();
  for (const { block, format } of layers) {
    const { borderTop, borderBottom, ...inside } = format;
    const lay = (firstRow: number, rows: number, layer: Format): void => {
      const merged = new Map<unknown, Format>();
      for (let row = firstRow; row < firstRow + rows; row++) {
        for (let column = block.column; column < block.column + block.columns; column++) {
          const under = formats.getValue(row, column);
          formats.setValue(
            row,
            column,
            remembered(merged, under, () => ({ ...under, ...layer })),
          );
        }
      }
    };
    lay(block.row, block.rows, inside);
    if (borderTop) lay(block.row, 1, { borderTop });
    if (borderBottom) lay(block.row + block.rows - 1, 1, { borderBottom });
  }
  return formats;
}
