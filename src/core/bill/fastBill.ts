import { asRead, roundedRatio, scaleOf } from "../exact/scaled";
import { CENTS_LIMIT } from "../exact/term";
import { remembered } from "../lists";
import type { Area } from "../rates/areas";
import type { RateBook } from "../rates/book";
import { DAYS_A_MONTH, isOddPeriod, LONGEST_PERIOD } from "./billingPeriod";
import { FIRST_BLOCK, INCREASE, MINIMUM, PER_THERM, SALES_TAX, ScaledRates, SURCHARGES } from "./scaledRates";

const pricers = new WeakMap<RateBook, Map<Area | undefined, FastBill>>();

/** The pricer for whole bills in an area, or with no area for delivery alone. */
export function fastBill(rates: RateBook, area?: Area): FastBill {
  const byArea = remembered(pricers, rates, () => new Map<Area | undefined, FastBill>());
  return remembered(byArea, area, () => new FastBill(new ScaledRates(rates, area)));
}

/**
 * `sc9Delivery` and `sc9Bill` in scaled integers, for columns. A property test holds it equal to them.
 * It gives NaN for whatever it can't do exactly, faults included, and the Term path takes over.
 */
export class FastBill {
  /** For the bill in hand: each rate × its days in force, over `scale`. */
  private readonly rateDays: Float64Array;

  constructor(private readonly rates: ScaledRates) {
    this.rateDays = new Float64Array(rates.width);
  }

  /** In dollars. `start` and `end` are days; `end` is 0 for one month at `start`'s rates. */
  price(therms: number, start: number, end: number, wna: number): number {
    const days = end === 0 ? 1 : end - start + 1;
    if (!(therms >= 0) || days < 1 || days > LONGEST_PERIOD) return NaN;
    let thermScale = scaleOf(therms);
    if (thermScale === 0) thermScale = scaleOf((therms = asRead(therms)));
    const scale = this.weighRates(start, start + days - 1);
    if (thermScale === 0 || scale === 0) return NaN;

    const { rateDays } = this;
    const { blockTherms, prorates } = this.rates.on(start);
    const isProrated = end !== 0 && prorates && isOddPeriod(days);
    // The months billed, as a fraction.
    const months = isProrated ? days : 1;
    const perMonths = isProrated ? DAYS_A_MONTH : 1;
    // Dividing by this turns a quantity × `rateDays` into cents.
    const toCents = days * (scale / 100);
    const used = Math.round(therms * thermScale);
    const block = blockTherms * thermScale * months;
    if (used * perMonths + block > Number.MAX_SAFE_INTEGER || thermScale * perMonths > Number.MAX_SAFE_INTEGER)
      return NaN;

    const over = Math.max(0, used * perMonths - block);
    const firstBlock = roundedRatio(months, rateDays[FIRST_BLOCK] ?? NaN, perMonths, toCents);
    const overBlock = roundedRatio(over, rateDays[PER_THERM] ?? NaN, thermScale * perMonths, toCents);
    const minimum = roundedRatio(months, rateDays[MINIMUM] ?? NaN, perMonths, toCents);
    let cents = Math.max(firstBlock + overBlock, minimum);
    // No line and no subtotal is larger than this.
    let size = Math.abs(firstBlock) + Math.abs(overBlock) + Math.abs(minimum);

    if (rateDays.length > INCREASE) {
      for (let index = SURCHARGES; index < rateDays.length; index += 2) {
        const perTherm = rateDays[index] ?? NaN;
        const perBill = rateDays[index + 1] ?? NaN;
        if (perTherm !== 0 && perBill !== 0) return NaN;
        const line = perBill ? roundedRatio(1, perBill, 1, toCents) : roundedRatio(used, perTherm, thermScale, toCents);
        cents += line;
        size += Math.abs(line);
      }
      const weather = wna === 0 ? 0 : centsOf(wna);
      cents += weather;
      size += Math.abs(weather);
      if (!(size < CENTS_LIMIT)) return NaN;
      cents += roundedRatio(cents, rateDays[INCREASE] ?? NaN, days, scale);
      cents += roundedRatio(cents, rateDays[SALES_TAX] ?? NaN, days, scale);
    }
    // The two percentages are each at most a quarter.
    return 2 * size < CENTS_LIMIT ? cents / 100 : NaN;
  }

  /** Fills `rateDays` and returns its scale, or 0 if the period needs the Term path. */
  private weighRates(start: number, end: number): number {
    const { rateDays } = this;
    let stretch = this.rates.on(start);
    let { scale } = stretch;
    const { blockTherms } = stretch;
    if (scale === 0) return 0;
    const firstDays = Math.min(stretch.end, end) - start + 1;
    for (let index = 0; index < rateDays.length; index++) rateDays[index] = (stretch.rates[index] ?? NaN) * firstDays;

    while (stretch.end < end) {
      const from = stretch.end + 1;
      stretch = this.rates.on(from);
      if (stretch.scale === 0 || stretch.blockTherms !== blockTherms) return 0;
      const finer = Math.max(scale, stretch.scale);
      const rescale = finer / scale;
      const weight = (Math.min(stretch.end, end) - from + 1) * (finer / stretch.scale);
      for (let index = 0; index < rateDays.length; index++) {
        rateDays[index] = (rateDays[index] ?? NaN) * rescale + (stretch.rates[index] ?? NaN) * weight;
      }
      scale = finer;
    }
    return scale;
  }
}

function centsOf(dollars: number): number {
  const read = scaleOf(dollars) ? dollars : asRead(dollars);
  const scale = scaleOf(read);
  return scale === 0 ? NaN : roundedRatio(Math.round(read * scale), 100, scale, 1);
}
