import { readRates, RGE, spill, TariffError } from "../../src/library";

const bytes = (text) => new TextEncoder().encode(text);

test("RGE gives one value, or throws what the cell would show", () => {
  expect(RGE.SC9DELIVERY(100, "2025-06-01")).toBe(39.66);
  expect(() => RGE.SC9DELIVERY(100, "2020-06-01")).toThrow(
    expect.objectContaining({ name: "TariffError", code: "#N/A" }),
  );
  expect(() => RGE.SC9DELIVERY(100, new Date(0))).toThrow(TariffError);
  expect(() => RGE.SC9DELIVERY([1, 2], "2025-06-01")).toThrow(/spill.SC9DELIVERY/);
});

test("spill gives rows, with errors in place", () => {
  expect(spill.SC9DELIVERY([100, -1], "2025-06-01")).toEqual([
    [39.66],
    [{ error: "#VALUE!", message: expect.stringContaining("therms") }],
  ]);
  expect(spill.SC9DELIVERY([[10, 20]], "2025-06-01")).toEqual([[21.7, 23.69]]);
  expect(spill.SC9DELIVERY([], [])).toEqual([[""]]);
});

test("readRates gives the rates argument, or names the faulty rows", () => {
  const rates = readRates(bytes("Item;From;Value\ndelivery_rate;01.05.2026;0,25\n"));
  expect(RGE.SC9DELIVERY(103, "2026-06-01", null, rates)).toBe(45.3);
  expect(() => readRates(bytes("Item,From,Value\nram,2025-01-01,\n"))).toThrow(/Row 2: .*blank/);
  expect(() => readRates(bytes(""))).toThrow(TariffError);
});
