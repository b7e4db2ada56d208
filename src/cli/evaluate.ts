import { once } from "node:events";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { type Cell, isCellError } from "../core/cell";
import { at } from "../core/lists";
import { openHeadless } from "../hosts/preview/headless";
import { sheetOfFile } from "../hosts/preview/saved/files";
import type { PreviewWorkbook } from "../hosts/preview/workbook";
import { addRateRows, ensureRateTable } from "../workbook/rates";
import { type Address, freeSheetName } from "../workbook/sheet";
import type { SavedSheet } from "../xlsx";
import type { EvalOptions } from "./eval";
import { readInput } from "./files";
import { readRates } from "./rates";
import { resultJson, resultText } from "./resultText";

/** Prints each formula's result as it comes, and says whether all were free of errors. */
export async function evaluateAll(formulas: readonly string[], options: EvalOptions): Promise<boolean> {
  const { workbook, cell } = await openWorkbook(options);
  let isClean = true;
  for await (const formula of eachFormula(formulas)) {
    const rows: Cell[][] = at(await workbook.evaluate([formula.replace(/^\s*=/, "")], cell), 0);
    isClean &&= !rows.some((row) => row.some(isCellError));
    const text = options.json ? resultJson(rows) : resultText(rows);
    if (!process.stdout.write(`${text}\n`)) await once(process.stdout, "drain");
  }
  workbook.dispose();
  return isClean;
}

/** The files as sheets, and an empty sheet on which the formulas stand. */
async function openWorkbook({ rates, sheet = [] }: EvalOptions): Promise<{ workbook: PreviewWorkbook; cell: Address }> {
  const sheets: SavedSheet[] = [];
  for (const { name, path } of sheet) sheets.push(sheetOfFile(name, await readInput(path), basename(path)));
  const cell = {
    sheet: freeSheetName(
      "Sheet1",
      sheet.map(({ name }) => name),
    ),
    row: 0,
    column: 0,
  };
  const workbook = await openHeadless({ sheets: [{ name: cell.sheet, cells: [] }, ...sheets] });
  if (rates !== undefined) {
    await ensureRateTable(workbook);
    await addRateRows(workbook, await readRates(rates));
  }
  return { workbook, cell };
}

async function* eachFormula(formulas: readonly string[]): AsyncGenerator<string> {
  for (const formula of formulas) {
    if (formula !== "-") yield formula;
    else if (process.stdin.readable) {
      for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity }))
        if (line.trim()) yield line;
    }
  }
}
