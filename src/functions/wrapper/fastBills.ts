import { readDayText } from "../../core/calendar/dateText";
import { FIRST_DAY, LAST_DAY } from "../../core/calendar/day";
import { type FastBill, fastBill } from "../../core/bill/fastBill";
import { readNumberText } from "../../core/exact/numberText";
import { attempt, Fault } from "../../core/fault";
import { remembered } from "../../core/lists";
import type { RateBook } from "../../core/rates/book";
import type { FastPath } from "./eachRow";

// These take only cells that are plainly right. Any other gives NaN, and the rule then says what is wrong with it.

/** For the cells therms, start, end. */
export function fastDeliveries(rates: RateBook): FastPath {
  const pricer = fastBill(rates);
  const dayIn = dayReader();
  return (cells) => price(pricer, numberIn(cells[0]), dayIn(cells[1]), dayIn(cells[2]), 0);
}

/** For the cells therms, start, end, area, wna. */
export function fastBills(rates: RateBook): FastPath {
  const pricers = new Map<unknown, FastBill | Fault>();
  const dayIn = dayReader();
  return (cells) => {
    const area = isLeftBlank(cells[3]) ? "" : cells[3];
    if (typeof area !== "string") return NaN;
    const pricer =
      pricers.get(area) ??
      remembered(pricers, area, () => attempt(() => fastBill(rates, rates.areas.find(area.trim()))));
    if (pricer instanceof Fault) return NaN;
    const wna = isLeftBlank(cells[4]) ? 0 : numberIn(cells[4]);
    return price(pricer, numberIn(cells[0]), dayIn(cells[1]), dayIn(cells[2]), wna);
  };
}

function price(pricer: FastBill, therms: number, start: number, end: number, wna: number): number {
  return start > 0 && end >= 0 ? pricer.price(therms, start, end, wna) : NaN;
}

function isLeftBlank(cell: unknown): boolean {
  return cell === null || cell === undefined || cell === 0 || cell === "";
}

function numberIn(cell: unknown): number {
  return typeof cell === "number" ? cell : typeof cell === "string" ? (readNumberText(cell) ?? NaN) : NaN;
}

/** Reads a day, 0 for a blank, or -1. A column of text dates repeats itself, so each is parsed once. */
function dayReader(): (cell: unknown) => number {
  const known = new Map<string, number>();
  const fromText = (text: string): number => remembered(known, text, () => readDayText(text) ?? -1);
  return (cell) => {
    if (typeof cell === "number" && cell >= FIRST_DAY && cell < LAST_DAY + 1) return cell | 0;
    return isLeftBlank(cell) ? 0 : typeof cell === "string" ? fromText(cell) : -1;
  };
}
