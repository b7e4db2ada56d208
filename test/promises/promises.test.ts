// What has been released keeps working. Add to contract.json and the fixtures; never change what is in them.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isCellError } from "../../src/core/cell";
import { findItem, ITEMS } from "../../src/core/rates/items";
import metadata from "../../src/functions/functions.json";
import { openHeadless } from "../../src/hosts/preview/headless";
import { rateCsv, readRateFile } from "../../src/import";
import * as library from "../../src/library";
import { readXlsx } from "../../src/xlsx";
import { COMMAND } from "../cli/run";
import { RGE, SAMPLE } from "../support/tariff";
import contract from "./contract.json";

const FIXTURES = join(__dirname, "fixtures");
const fixtures = (ending) => readdirSync(FIXTURES).filter((name) => name.endsWith(ending));

test("every function has exactly its recorded arguments", () => {
  // Excel caches signatures, so even a new optional argument breaks live workbooks.
  const signatures = metadata.functions.map(({ id, parameters }) => [
    id,
    parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", "),
  ]);
  expect(Object.fromEntries(signatures)).toEqual(contract.functions);
  expect(metadata.functions.filter(({ id, name }) => id !== name)).toEqual([]);
});

test.each(Object.entries(contract.tables))("%s takes and gives its recorded columns", (name, { args, columns }) => {
  const [header] = RGE[name](...args.map((arg) => (arg === "rates" ? SAMPLE : Array.isArray(arg) ? [arg] : arg)));
  expect(header.join(", ")).toBe(columns);
});

test("every item keeps its name, unit and choices", () => {
  expect(Object.fromEntries(ITEMS.map(({ name, unit, choices }) => [name, choices?.join(", ") ?? unit]))).toEqual(
    contract.items,
  );
});

test("every long name still finds its item", () => {
  expect(Object.fromEntries(Object.keys(contract.longNames).map((typed) => [typed, findItem(typed)?.name]))).toEqual(
    contract.longNames,
  );
});

test.each(Object.entries(contract.commands))("rge-tariff %s keeps its flags", (command, flags) => {
  const help = execFileSync(process.execPath, [COMMAND, ...command.split(" ").filter(Boolean), "--help"], {
    encoding: "utf8",
  });
  expect(help).toContain(`Usage: rge-tariff ${command}`);
  expect(help.split("Examples:")[0].match(/(?<= )--?[a-z]+\b/gi)).toEqual(expect.arrayContaining(flags));
});

test("the package keeps its exports, and the add-in its id and namespace", () => {
  expect(Object.keys(library).sort()).toEqual(contract.exports);
  const manifest = readFileSync(join(__dirname, "../../manifest.xml"), "utf8");
  expect(manifest).toContain(`<Id>${contract.addIn.id}</Id>`);
  expect(manifest).toMatch(new RegExp(`Namespace" DefaultValue="${contract.addIn.namespace}"`));
});

test.each(fixtures(".csv"))("the rate file %s reads whole", (name) => {
  const bytes = readFileSync(join(FIXTURES, name));
  const { rows, faults } = readRateFile(bytes, name);
  expect(faults).toEqual([]);
  expect(rateCsv(rows)).toBe(bytes.toString("utf8"));
});

test.each(fixtures(".xlsx"))("the workbook %s opens whole, and recalculates to its saved figures", async (name) => {
  const saved = readXlsx(readFileSync(join(FIXTURES, name)));
  expect(saved.notKept ?? []).toEqual([]);
  const unsolved = saved.sheets.map((sheet) => {
    const spills = sheet.cells.filter(({ spill }) => spill);
    const isResult = ({ row, column, formula }) =>
      formula ||
      spills.some(
        (from) =>
          row >= from.row &&
          row < from.row + from.spill.rows &&
          column >= from.column &&
          column < from.column + from.spill.columns,
      );
    return {
      ...sheet,
      cells: sheet.cells.map((cell) => (isResult(cell) ? { ...cell, value: null, spill: undefined } : cell)),
    };
  });
  const workbook = await openHeadless({ ...saved, sheets: unsolved });
  const figure = (cell) => (isCellError(cell) ? cell.error : (cell ?? ""));
  for (const { name: sheet, cells } of saved.sheets) {
    const size = (axis) => Math.max(...cells.map((cell) => cell[axis])) + 1;
    const { values } = await workbook.read({ sheet, row: 0, column: 0, rows: size("row"), columns: size("column") });
    const changed = cells.filter(({ row, column, value }) => figure(values[row][column]) !== figure(value));
    expect({ sheet, changed }).toEqual({ sheet, changed: [] });
  }
  expect(await workbook.getSetting("rateFileAddress")).toBe("https://rates.example.com/rates.csv");
  workbook.dispose();
});
