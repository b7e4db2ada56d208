import { CommandType, type ICommandInfo, type IExecutionOptions, type Worksheet } from "@univerjs/core";
import {
  AstTreeBuilder,
  FormulaExecutedStateType,
  generateAstNode,
  IActiveDirtyManagerService,
  ICalculateFormulaService,
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  IFunctionService,
  Interpreter,
  type ISetFormulaCalculationNotificationMutation,
  Lexer,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import { type Cell, isCellError } from "../../../core/cell";
import { errorOf } from "../../../functions/wrapper/outcome";
import { rowsOf, valueOfRows } from "./cells";
import { nameError, syntaxError } from "./formulaText";
import type { Grid } from "./grid";
import { MOST_COLUMNS, MOST_ROWS, sizeOf } from "./likeExcel";
import { Signal } from "./signal";
import { wrap } from "./wrap";

/** Knows when Univer's formulas are up to date, and works out formulas that stand in no cell. */
export class Calculator {
  /** Fires as each calculation ends. A listener may ask for another. */
  readonly calculated = new Signal();
  private isStale = false;
  private isRunning = false;
  /** Whether the engine's view of the workbook is current. */
  private isLoaded = false;
  private readonly runtime: IFormulaRuntimeService;

  constructor(private readonly grid: Grid) {
    this.runtime = grid.injector.get(IFormulaRuntimeService);
    grid.commands.onCommandExecuted((command, options) => this.follow(command, options));
    this.fitResults();
    // A calculation that fails must still be seen to end.
    wrap(grid.injector.get(ICalculateFormulaService), "execute", (original, ...args) =>
      original(...args).catch((thrown: unknown) => {
        console.error(thrown);
        const functionsExecutedState = FormulaExecutedStateType.NOT_EXECUTED;
        grid.commands.syncExecuteCommand(SetFormulaCalculationNotificationMutation.id, { functionsExecutedState });
      }),
    );
  }

  /** Asks for a calculation of what has changed, or of every formula. */
  request(forceCalculation = false): void {
    const { id } = SetTriggerFormulaCalculationStartMutation;
    this.grid.commands.syncExecuteCommand(id, { forceCalculation }, { onlyLocal: true });
  }

  /** Resolves once every formula is up to date. */
  async settle(): Promise<void> {
    while (this.isStale || this.isRunning) {
      if (!this.isRunning) this.request();
      await this.calculated.next();
    }
  }

  /** What a formula would give in a cell. A blank is null. Call it only when settled. */
  evaluate(formula: string, sheet: Worksheet, row: number, column: number): Cell[][] {
    const unreadable = syntaxError(formula);
    if (unreadable) return [[unreadable]];
    const { injector, unitId } = this.grid;
    const config = injector.get(IFormulaCurrentConfigService);
    if (!this.isLoaded) config.loadDataLite();
    this.isLoaded = true;
    this.runtime.setCurrent(row, column, MOST_ROWS, MOST_COLUMNS, sheet.getSheetId(), unitId);
    try {
      const [lexer, builder] = [injector.get(Lexer), injector.get(AstTreeBuilder)];
      const node = generateAstNode(unitId, formula, lexer, builder, config, sheet.getSheetId(), column, row);
      const rows = rowsOf(injector.get(Interpreter).execute({ node, refOffsetX: 0, refOffsetY: 0 }));
      node.resetCalculationState();
      return rows.length === 1 ? rows.map((cells) => cells.map((cell) => this.withCause(cell, formula))) : rows;
    } catch (thrown) {
      return [[errorOf(thrown)]];
    } finally {
      this.runtime.reset();
    }
  }

  /** Gives a message to a formula's `#NAME?`. */
  withCause(cell: Cell, formula?: string): Cell {
    if (!formula || !isCellError(cell) || cell.message || cell.error !== "#NAME?") return cell;
    const names = [...this.grid.injector.get(IFunctionService).getExecutors().keys()].map(String);
    return syntaxError(formula) ?? nameError(formula, names);
  }

  private follow(command: ICommandInfo, options?: IExecutionOptions): void {
    if (command.type === CommandType.MUTATION) this.isLoaded = false;
    if (command.id === SetFormulaCalculationStartMutation.id) {
      this.isStale = false;
      this.isRunning = true;
    } else if (command.id === SetFormulaCalculationNotificationMutation.id) {
      const state = (command.params as ISetFormulaCalculationNotificationMutation).functionsExecutedState;
      if (state === undefined) return;
      this.isRunning = false;
      this.isStale ||= state === FormulaExecutedStateType.STOP_EXECUTION;
      this.calculated.fire();
    } else {
      const trigger = this.grid.injector.get(IActiveDirtyManagerService).get(command.id);
      if (trigger && trigger.shouldTrigger?.(command, options) !== false) this.isStale = true;
    }
  }

  /** Lets a result spill past the sheet's edge, and gives every error fresh custom data, so that no message outlives its cause. */
  private fitResults(): void {
    const { runtime, grid } = this;
    wrap(runtime, "setCurrent", (original, row, column, _rows, _columns, sheetId, unitId) =>
      original(row, column, MOST_ROWS, MOST_COLUMNS, sheetId, unitId),
    );
    wrap(runtime, "setRuntimeData", (original, result) => {
      const [rows, columns] = sizeOf(result);
      if (rows * columns === 1) {
        const cells = rowsOf(result);
        return original(isCellError(cells[0]?.[0]) ? valueOfRows(cells) : result);
      }
      const sheet = grid.book.getSheetBySheetId(runtime.currentSubUnitId);
      const [bottom, right] = [runtime.currentRow + rows, runtime.currentColumn + columns];
      if (sheet && bottom <= MOST_ROWS && right <= MOST_COLUMNS) grid.grow(sheet, bottom, right);
      original(result);
    });
  }
}
