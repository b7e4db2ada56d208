// The contract worked out a second way, for property tests: day by day and point by point,
// in reduced fractions, with no code from src.
import { iso, serial } from "./tariff";

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const reduced = (n, d) => [n / gcd(n, d), d / gcd(n, d)].map((part) => (d < 0n ? -part : part));

export function exact(value) {
  if (Array.isArray(value)) return value;
  const [digits, exponent] = Number(value).toExponential(14).split("e");
  const shift = BigInt(exponent) - 14n;
  const whole = BigInt(digits.replace(".", ""));
  return shift < 0n ? reduced(whole, 10n ** -shift) : [whole * 10n ** shift, 1n];
}
export const add = (...terms) => terms.map(exact).reduce(([a, b], [c, d]) => reduced(a * d + c * b, b * d), [0n, 1n]);
export const mul = (...terms) => terms.map(exact).reduce(([a, b], [c, d]) => reduced(a * c, b * d), [1n, 1n]);
export const sub = (a, b) => add(a, mul(-1, b));
export const div = (a, b) => mul(a, [...exact(b)].reverse());
export const max = (a, b) => (sub(a, b)[0] > 0n ? exact(a) : exact(b));
export const number = (value) => Number(`${(exact(value)[0] * 10n ** 60n) / exact(value)[1]}e-60`);

export function cents(value) {
  const [n, d] = mul(value, 100);
  const size = n < 0n ? -n : n;
  const whole = size / d + (2n * (size % d) >= d ? 1n : 0n);
  return reduced(n < 0n ? -whole : whole, 100n);
}

export const days = (start, end) => Array.from({ length: end - start + 1 }, (_, step) => start + step);
const mean = (list) => div(add(...list), list.length);

const MONTHLY =
  /^(interdept_credit|pipeline_refund|(transition|rd|reliability)_surcharge|heater_charge|system_performance)$/;

/** The latest row that has started and not ended. */
export function rateOn(table, item, day, area = "") {
  const started = table.filter((row) => row[0] === item && row[5] === area && row[1] <= day);
  const row = started.sort((a, b) => b[1] - a[1])[0];
  if (!row) return area ? rateOn(table, item, day) : 0;
  const ended = row[2] ? row[2] < day : MONTHLY.test(item) && iso(row[1]).slice(0, 7) !== iso(day).slice(0, 7);
  return ended ? 0 : row[3];
}

/** Leaf 147.8, with its make-whole. */
const thermRate = (day) =>
  day < serial("2024-05-01") ? add(0.14312, 0.00475) : day < serial("2025-05-01") ? add(0.16974, 0.00475) : 0.19962;

export function delivery(therms, start, end) {
  const period = days(start, end ?? start);
  const months = end !== undefined && (period.length < 25 || period.length > 35) ? div(period.length, 30) : 1;
  const over = max(sub(therms, mul(3, months)), 0);
  return add(cents(mul(20.3, months)), cents(mean(period.map((day) => mul(over, thermRate(day))))));
}

export function bill(table, therms, start, end, area, wna) {
  const period = days(start, end ?? start);
  const meanOf = (...items) =>
    add(
      ...items.map((item) =>
        mean(period.map((day) => rateOn(table, item, day, /^(increase|sales)/.test(item) ? area : ""))),
      ),
    );
  const parts = [...new Set(table.map(([item]) => item).filter((item) => MONTHLY.test(item)))];
  const perTherm = [parts, ["ram"], ["eam"], ["npa"], ["sbc"], ["rider: Decoupling"]];
  const lines = add(
    delivery(therms, start, end),
    ...perTherm.map((items) => cents(mul(therms, meanOf(...items)))),
    cents(meanOf("rider: Bill issuance")),
    cents(wna),
  );
  const increased = add(lines, cents(mul(lines, meanOf("increase"))));
  return add(increased, cents(mul(increased, meanOf("sales_tax"))));
}

/** Rows of account, month, adjustment and amount. Tables have no header; `weather` and `rateOf` take a day. */
export function cashout(points, weather, reads, rateOf) {
  const totals = new Map();
  for (const [point, start, end, therms] of reads) {
    const daily = days(start, end).map((day) => {
      const [, account, base, heat] = points.find(
        ([name, , , , from, to]) => name === point && day >= (from || 0) && day <= (to || 1e9),
      );
      const [hdd, factor] = weather(day);
      return { day, account, backcast: mul(add(base, mul(heat, hdd)), factor || 1) };
    });
    const backcast = add(...daily.map((each) => each.backcast));
    for (const each of daily) {
      const metered = backcast[0] === 0n ? div(therms, daily.length) : div(mul(therms, each.backcast), backcast);
      const dth = div(sub(metered, each.backcast), 10);
      const key = `${each.account}|${iso(each.day).slice(0, 7)}-01`;
      const [adjustment, amount] = totals.get(key) ?? [0, 0];
      totals.set(key, [add(adjustment, dth), add(amount, mul(dth, rateOf(each.day)))]);
    }
  }
  return [...totals.keys()].sort().map((key) => {
    const [account, month] = key.split("|");
    return [account, serial(month), number(totals.get(key)[0]), number(cents(totals.get(key)[1]))];
  });
}
