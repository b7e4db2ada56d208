import { AbsoluteRefType, type ICommandInfo, ObjectMatrix, type Worksheet } from "@univerjs/core";
import {
  deserializeRangeWithSheet,
  IDefinedNamesService,
  ISuperTableService,
  serializeRangeWithSheet,
  SetDefinedNameMutation,
  SetFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import {
  DeleteRangeMoveUpCommand,
  InsertRangeMoveDownCommand,
  type ISetRangeValuesMutationParams,
  SetRangeValuesMutation,
  SetWorksheetActiveOperation,
} from "@univerjs/sheets";
import type { Cell } from "../../core/cell";
import { badInput } from "../../core/fault";
import { through } from "../../core/lists";
import type { Block } from "../../workbook/sheet";
import { type Contents, type NewRow, RATE_TABLE } from "../../workbook/workbook";
import type { Calculator } from "./engine/calculator";
import { cellOfData } from "./engine/cells";
import { blockOf, contains, type Grid, rangeOf } from "./engine/grid";
import { Signal } from "./engine/signal";

/** Univer has no tables, but it keeps a defined name right as rows come and go. This one marks the table's place. */
export const PLACE_NAME = "_RGE_Rates_place";

/** A formula in the table may read the table, or RAND(), and never come to rest. */
const MOST_RERUNS = 5;

const ABSOLUTE = { startAbsoluteRefType: AbsoluteRefType.ALL, endAbsoluteRefType: AbsoluteRefType.ALL };

interface Place extends Block {
  readonly sheet: Worksheet;
}

/** `RGE_Rates`, with as much of an Excel table's behaviour as the pane and the functions rely on. */
export class RateTable {
  /** Fires once the formulas have been rerun for a change. */
  readonly changed = new Signal();
  /** What the functions were last given. */
  cells: readonly (readonly Cell[])[] | undefined;
  private fingerprint = "";
  private reruns = 0;
  private isUnannounced = false;

  constructor(
    private readonly grid: Grid,
    calculator: Calculator,
  ) {
    this.refresh();
    grid.commands.beforeCommandExecuted(({ id, params }) => {
      if (id === SetFormulaCalculationStartMutation.id && this.refresh()) {
        Object.assign(params ?? {}, { forceCalculation: true });
      }
    });
    grid.commands.onCommandExecuted((command, options) => {
      if (command.id === SetRangeValuesMutation.id && !options?.onlyLocal) this.takeInNewRows(command);
    });
    calculator.calculated.listen(() => {
      if (this.reruns < MOST_RERUNS && this.refresh()) {
        this.reruns++;
        calculator.request(true);
        return;
      }
      this.reruns = 0;
      if (this.isUnannounced) this.changed.fire();
      this.isUnannounced = false;
    });
  }

  place(): Place | undefined {
    const name = this.grid.injector.get(IDefinedNamesService).getValueByName(this.grid.unitId, PLACE_NAME);
    if (!name || name.formulaOrRefString.endsWith("#REF!")) return undefined;
    const { sheetName, range } = deserializeRangeWithSheet(name.formulaOrRefString);
    const sheet = this.grid.findSheet(sheetName);
    const block = blockOf(range);
    // A table always has a row under its header.
    return sheet && { ...block, rows: Math.max(2, block.rows), sheet };
  }

  moveTo({ sheet, ...block }: Place): void {
    const formulaOrRefString = serializeRangeWithSheet(sheet.getName(), { ...rangeOf(block), ...ABSOLUTE });
    const name = { id: PLACE_NAME, name: PLACE_NAME, formulaOrRefString, hidden: true };
    this.grid.commands.syncExecuteCommand(SetDefinedNameMutation.id, { unitId: this.grid.unitId, ...name });
  }

  read(): Contents | undefined {
    const { sheet, ...block } = this.place() ?? {};
    return sheet && this.grid.read(sheet, block as Block);
  }

  async append(rows: readonly NewRow[]): Promise<void> {
    const place = this.required();
    if (rows.some(({ entries }) => entries.length !== place.columns)) {
      throw badInput("A new row is not as wide as the rate table.");
    }
    if (rows.length === 0) return;
    const added = { ...place, row: place.row + place.rows, rows: rows.length };
    const used = this.grid.usedBlock(place.sheet).rows;
    this.grid.grow(place.sheet, Math.max(used, added.row) + rows.length, 1);
    if (used > added.row) await this.shift(InsertRangeMoveDownCommand, place.sheet, [added]);
    this.moveTo({ ...place, rows: place.rows + rows.length });
    const edits = rows.flatMap(({ entries, numberFormats }, down) =>
      entries.map((entry, across) => ({
        row: added.row + down,
        column: added.column + across,
        entry,
        numberFormat: numberFormats[across] ?? undefined,
      })),
    );
    await this.grid.write(place.sheet, edits);
  }

  async remove(indexes: readonly number[]): Promise<void> {
    const place = this.required();
    const doomed = new Set(indexes);
    if (indexes.some((index) => !Number.isInteger(index) || index < 1 || index >= place.rows)) {
      throw badInput("A row to remove is not in the rate table.");
    }
    if (doomed.size === place.rows - 1) {
      doomed.delete(1);
      const blanks = through(place.column, place.column + place.columns - 1).map((column) => ({ column, entry: null }));
      await this.grid.write(
        place.sheet,
        blanks.map((blank) => ({ ...blank, row: place.row + 1 })),
      );
    }
    // Runs of rows, from the bottom up.
    const starts = [...doomed].filter((index) => !doomed.has(index - 1)).sort((a, b) => b - a);
    const runs = starts.map((start) => {
      let rows = 1;
      while (doomed.has(start + rows)) rows++;
      return { ...place, row: place.row + start, rows };
    });
    await this.shift(DeleteRangeMoveUpCommand, place.sheet, runs);
    this.moveTo({ ...place, rows: place.rows - doomed.size });
  }

  private required(): Place {
    const place = this.place();
    if (!place) throw badInput(`The workbook has no table ${RATE_TABLE}.`);
    return place;
  }

  /** Univer shifts cells on the active sheet only. */
  private async shift(command: { readonly id: string }, sheet: Worksheet, blocks: readonly Block[]): Promise<void> {
    const active = this.grid.book.getActiveSheet();
    await this.grid.run(SetWorksheetActiveOperation, sheet);
    for (const block of blocks) await this.grid.run(command, sheet, { range: rangeOf(block) });
    await this.grid.run(SetWorksheetActiveOperation, active);
  }

  /** Typing or pasting right under the table extends it. */
  private takeInNewRows({ params }: ICommandInfo): void {
    const { subUnitId, cellValue } = params as ISetRangeValuesMutationParams;
    const place = this.place();
    if (place?.sheet.getSheetId() !== subUnitId) return;
    const filled = new Set<number>();
    new ObjectMatrix(cellValue).forValue((row, column, data) => {
      if (contains({ ...place, rows: Infinity }, row, column) && (data?.f || cellOfData(data) !== "")) filled.add(row);
    });
    let { rows } = place;
    while (filled.has(place.row + rows)) rows++;
    if (rows > place.rows) this.moveTo({ ...place, rows });
  }

  /** Reads the table for the functions, and says whether it differs from the last reading. */
  private refresh(): boolean {
    const contents = this.read();
    const fingerprint = JSON.stringify(contents ?? "");
    if (fingerprint === this.fingerprint) return false;
    this.fingerprint = fingerprint;
    this.cells = contents && Object.freeze(contents.values);
    this.isUnannounced = true;
    const tables = this.grid.injector.get(ISuperTableService);
    if (contents) {
      const titleMap = new Map(contents.values[0]?.map((heading, index) => [String(heading as string), index]));
      const sheetId = this.grid.sheet(contents.range.sheet).getSheetId();
      tables.registerTable(this.grid.unitId, RATE_TABLE, { sheetId, titleMap, range: rangeOf(contents.range) });
    } else tables.remove(this.grid.unitId, RATE_TABLE);
    return true;
  }
}
