import { remembered } from "../../core/lists";
import type { SavedCell, SavedSheet } from "../../xlsx";
import type { Block, Format } from "../sheet";

type Text = string | number | boolean | null;

const WIDTHS = [30, 15, 15, 15, 11, 68];
const LAST = WIDTHS.length - 1;
const VALUE_COLUMN = 3;

const NAVY = "#1F3864";
const LINE_HEIGHT = 15;

export const LOOK = {
  title: { bold: true, fontSize: 16, color: NAVY },
  section: { bold: true, fontSize: 12, color: NAVY },
  heading: { bold: true, color: "#FFFFFF", fill: NAVY },
  label: { bold: true, verticalAlign: "top" },
  note: { color: "#595959", verticalAlign: "top", wrap: true },
  row: { verticalAlign: "top", wrap: true, borderBottom: "#D9D9D9" },
  caution: { verticalAlign: "top", wrap: true, borderBottom: "#D9D9D9", color: "#7A4100", fill: "#FFF4CE" },
} as const satisfies Record<string, Format>;

/** The audit sheet's layout: rows are added from the top, and every table shares six columns. */
export class AuditPage {
  private readonly cells: SavedCell[] = [];
  private readonly merges: Block[] = [];
  private readonly rowHeights: Record<number, number> = {};
  private readonly variants = new Map<Format, Map<string, Format>>();
  private next = 0;

  /** Text across the page. Excel doesn't fit a merged row to its text, so its height is estimated. */
  paragraph(text: string, look: Format, label?: string): void {
    const [row, column] = [this.next++, label ? 1 : 0];
    if (label) this.cells.push({ row, column: 0, value: label, format: LOOK.label });
    this.cells.push({ row, column, value: text, format: look });
    this.merges.push({ row, column, rows: 1, columns: WIDTHS.length - column });
    const width = WIDTHS.slice(column).reduce((sum, each) => sum + each);
    this.rowHeights[row] = look.fontSize ? look.fontSize * 1.5 : LINE_HEIGHT * Math.ceil(text.length / width) + 1;
  }

  section(title: string, note?: string): void {
    this.next++;
    this.paragraph(title, LOOK.section);
    if (note) this.paragraph(note, LOOK.note);
  }

  /** A row of a table. Its fourth column is the value, which is set to the right. */
  row(values: readonly Text[], look: Format, numberFormat?: string): void {
    const row = this.next++;
    for (let column = 0; column <= LAST; column++) {
      const format =
        column === VALUE_COLUMN
          ? this.variant(look, "right", numberFormat)
          : column === LAST - 1
            ? this.variant(look, "center")
            : look;
      this.cells.push({ row, column, value: values[column] ?? null, format });
    }
  }

  sheet(name: string): SavedSheet {
    const { cells, merges, rowHeights } = this;
    return { name, cells, merges, rowHeights, columnWidths: WIDTHS, hideGridlines: true, print: { landscape: true } };
  }

  private variant(look: Format, align: Format["align"], numberFormat?: string): Format {
    const known = remembered(this.variants, look, () => new Map<string, Format>());
    return remembered(known, `${align ?? ""} ${numberFormat ?? ""}`, () => ({ ...look, align, numberFormat }));
  }
}
