import { type Cell, type CellError, isBlank, isCellError, quote } from "../../core/cell";
import { NAMESPACE } from "../../functions";
import { cellOf } from "../../functions/wrapper/outcome";
import type { Working } from "../../functions/wrapper/working";
import { isHeader, selectedOutcome, withFigure } from "./figures";

/** What the spreadsheet itself can put in place of a result. */
const HOST_ERRORS: Readonly<Record<string, string>> = {
  "#BUSY!": "The cell is still being worked out. This is what its formula gives.",
  "#SPILL!":
    "The cell shows #SPILL!: the result has no room. Clear the cells below and beside it, or move the formula out of its table.",
  "#NAME?": `The cell shows #NAME?: the spreadsheet doesn't know ${NAMESPACE} here. Enter the formula again, or use Repair in the pane's Check tab.`,
};

/** Says so when the cell doesn't show what the working gives. */
export function staleRemark(shown: Cell, working: Working | CellError): string[] {
  const now = isCellError(working) ? working : cellOf(selectedOutcome(working));
  if (isAlike(shown, now)) return [];
  return [
    (isCellError(shown) ? HOST_ERRORS[shown.error] : undefined) ??
      `The cell is out of date: it shows ${quote(shown)}, but its formula now gives ${quote(now)}, as worked out here. Use Recalculate in the pane's Rates tab.`,
  ];
}

/** Says so when the cell of a table result is no figure. */
export function labelRemark(working: Working | CellError): string[] {
  if (isCellError(working)) return [];
  if (isHeader(working)) return ["This cell is a column heading. Select a figure below it."];
  if (withFigure(working) !== working) return ["This cell holds no figure, so its row's last figure is explained."];
  return selectedOutcome(working) === "" ? ["The inputs for this cell are blank, so its result is blank."] : [];
}

function isAlike(shown: Cell, now: Cell): boolean {
  if (isCellError(shown) && isCellError(now)) return shown.error === now.error;
  // A host may keep only 15 digits.
  if (typeof shown === "number" && typeof now === "number")
    return shown === now || shown === Number(now.toPrecision(15));
  return shown === now || (isBlank(shown) && isBlank(now));
}
