import { LocaleType, LogLevel, Univer, type Worksheet } from "@univerjs/core";
import { UniverFormulaEnginePlugin } from "@univerjs/engine-formula";
import { UniverSheetsPlugin } from "@univerjs/sheets";
import { UniverSheetsFormulaPlugin } from "@univerjs/sheets-formula";
import { type Platform, PreviewWorkbook, type Rules } from "./workbook";

export class HeadlessWorkbook extends PreviewWorkbook {}

/** A workbook of one empty sheet, in Node. */
export async function openHeadless(sheetName = "Sheet1"): Promise<HeadlessWorkbook> {
  const univer = new Univer({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: {} },
    logLevel: LogLevel.SILENT,
  });
  univer.registerPlugins([[UniverFormulaEnginePlugin], [UniverSheetsPlugin], [UniverSheetsFormulaPlugin]]);
  const rules = new WeakMap<Worksheet, Rules>();
  const platform: Platform = {
    hostName: "RGE Tariff preview, headless",
    setRules: (sheet, { lists, highlights }) => rules.set(sheet, { lists, highlights }),
    getRules: (sheet) => rules.get(sheet) ?? {},
    download: () => undefined,
  };
  const workbook = new HeadlessWorkbook(
    univer,
    { sheetOrder: ["first"], sheets: { first: { id: "first", name: sheetName } } },
    platform,
  );
  await workbook.calculator.settle();
  return workbook;
}
