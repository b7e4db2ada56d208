import { badInput } from "../../core/fault";
import type { Format, SheetPlan } from "../../workbook/sheet";
import { rangeAt } from "./readCells";
import { run } from "./run";
import { inRequests, writeRectangle } from "./writeCells";

const ACROSS = { left: "Left", center: "Center", right: "Right" } as const;
const DOWN = { top: "Top", center: "Center", bottom: "Bottom" } as const;

/** About what a request spends on one block's format. */
const CHARACTERS_A_FORMAT = 1500;

/** A batch that fails keeps its earlier writes, so the sheet is deleted on any failure, even one in `finish`. */
export async function addSheet(
  context: Excel.RequestContext,
  plan: SheetPlan,
  finish?: (sheet: Excel.Worksheet) => void,
): Promise<void> {
  const { worksheets } = context.workbook;
  const namesake = worksheets.getItemOrNullObject(plan.name);
  await context.sync();
  if (!namesake.isNullObject) throw badInput(`The workbook already has a sheet named "${plan.name}".`);
  const sheet = worksheets.add(plan.name);
  await context.sync();
  try {
    for (const rectangle of plan.contents) await writeRectangle(sheet, rectangle);
    for (const part of inRequests(plan.formats ?? [], () => CHARACTERS_A_FORMAT)) {
      for (const { block, format } of part) applyFormat(rangeAt(sheet, block), format);
      await context.sync();
    }
    layOut(sheet, plan);
    addRules(sheet, plan);
    if (plan.chart) addChart(sheet, plan.chart);
    if (plan.print) setUpPage(sheet, plan.print);
    finish?.(sheet);
    sheet.activate();
    await context.sync();
  } catch (thrown) {
    await run(({ workbook }) => workbook.worksheets.getItem(plan.name).delete());
    throw thrown;
  }
}

function applyFormat(range: Excel.Range, format: Format): void {
  const { numberFormat, bold, italic, fontSize, color, fill, align, verticalAlign, wrap } = format;
  // One value given for a range applies to all its cells.
  if (numberFormat) range.numberFormat = [[numberFormat]];
  if (bold !== undefined) range.format.font.bold = bold;
  if (italic !== undefined) range.format.font.italic = italic;
  if (fontSize) range.format.font.size = fontSize;
  if (color) range.format.font.color = color;
  if (fill) range.format.fill.color = fill;
  if (align) range.format.horizontalAlignment = ACROSS[align];
  if (verticalAlign) range.format.verticalAlignment = DOWN[verticalAlign];
  if (wrap !== undefined) range.format.wrapText = wrap;
  if (format.borderTop) drawLine(range.format.borders.getItem("EdgeTop"), format.borderTop);
  if (format.borderBottom) drawLine(range.format.borders.getItem("EdgeBottom"), format.borderBottom);
}

function drawLine(border: Excel.RangeBorder, color: string): void {
  border.style = "Continuous";
  border.color = color;
}

function layOut(sheet: Excel.Worksheet, { columnWidths, rowHeights, frozenRows, hideGridlines }: SheetPlan): void {
  columnWidths?.forEach((characters, column) => {
    // The API takes points. A character of the default font is 7 pixels, and a column has 5 more.
    sheet.getCell(0, column).format.columnWidth = (characters * 7 + 5) * 0.75;
  });
  for (const [row, points] of Object.entries(rowHeights ?? {})) sheet.getCell(Number(row), 0).format.rowHeight = points;
  if (frozenRows) sheet.freezePanes.freezeRows(frozenRows);
  if (hideGridlines) sheet.showGridlines = false;
}

function addRules(sheet: Excel.Worksheet, { lists = [], highlights = [] }: SheetPlan): void {
  for (const { block, choices } of lists) {
    rangeAt(sheet, block).dataValidation.rule = { list: { inCellDropDown: true, source: choices.join(",") } };
  }
  for (const { block, formula, color, fill } of highlights) {
    const { rule, format } = rangeAt(sheet, block).conditionalFormats.add("Custom").custom;
    rule.formula = formula;
    format.font.color = color;
    format.fill.color = fill;
  }
}

function addChart(sheet: Excel.Worksheet, { title, categories, series, place }: NonNullable<SheetPlan["chart"]>): void {
  const chart = sheet.charts.add("ColumnClustered", rangeAt(sheet, series), "Columns");
  chart.title.text = title;
  chart.axes.categoryAxis.setCategoryNames(rangeAt(sheet, categories));
  const [bottom, right] = [place.row + place.rows - 1, place.column + place.columns - 1];
  chart.setPosition(sheet.getCell(place.row, place.column), sheet.getCell(bottom, right));
}

function setUpPage(sheet: Excel.Worksheet, { landscape, area, titleRows }: NonNullable<SheetPlan["print"]>): void {
  const page = sheet.pageLayout;
  page.orientation = landscape ? "Landscape" : "Portrait";
  // 0 is "as many as it takes".
  page.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
  if (area) page.setPrintArea(rangeAt(sheet, area));
  if (titleRows) page.setPrintTitleRows(`$${titleRows[0] + 1}:$${titleRows[1] + 1}`);
}
