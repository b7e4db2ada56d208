import { type Cell, isCellError } from "../core/cell";

type Rows = readonly (readonly Cell[])[];

/** One line: a value, or an array of rows. A blank is "". */
export function resultJson(rows: Rows): string {
  const plain = rows.map((row) =>
    row.map((cell) => (isCellError(cell) ? { error: cell.error, message: messageOf(cell) } : (cell ?? ""))),
  );
  return JSON.stringify(plain.length === 1 && plain[0]?.length === 1 ? plain[0][0] : plain);
}

function messageOf(cell: { error: string; message?: string }): string {
  return cell.message ?? cell.error;
}

export function resultText(rows: Rows): string {
  return rows
    .map((row) =>
      row.map((cell) => (isCellError(cell) ? `${cell.error} ${messageOf(cell)}` : String(cell ?? ""))).join("\t"),
    )
    .join("\n");
}
