import { aprilOf, MONTH_NAMES, monthName } from "../../core/calendar/month";
import type { Monthly } from "../../core/capacity/loadShare";
import { type Cell, isBlankOrZero } from "../../core/cell";
import type { Term } from "../../core/exact/term";
import { badInput } from "../../core/fault";
import { at, remembered } from "../../core/lists";
import type { Kind } from "./kinds";

/** A list from April on, read entry by entry as a sum needs it. */
export function monthlyList(cells: readonly Cell[], name: string, kind: Kind<Term>): Monthly {
  if (cells.slice(12).some((cell) => !isBlankOrZero(cell))) {
    throw badInput(`${name} has more than 12 entries. Give one for each month from April, and no more.`);
  }
  const terms = new Map<number, Term>();
  return (month) => {
    const index = month - aprilOf(month);
    const cell = cells[index] ?? null;
    if (isBlankOrZero(cell)) {
      throw badInput(
        `${name} has no figure for ${monthName(month)} (entry ${index + 1}, counting from April). Fill it in.`,
      );
    }
    return remembered(terms, index, () => kind.read(cell, `${name} for ${at(MONTH_NAMES, month % 12)}`));
  };
}
