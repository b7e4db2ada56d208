import { readCell, typeInCell } from "../../support/browser";
import { usePane } from "../support";

const open = usePane();

test("sample rates join the table only when the analyst agrees, and then aren't asked about again", async () => {
  const { page, tab, button, shown, rows } = await open();
  const sheets = () => page.evaluate(() => workbook.sheetNames());
  const [ratesBefore, sheetsBefore] = [await rows(), await sheets()];
  await tab("Templates");
  await button("Insert ESCO storage settlement").click();
  await shown(/Add \d+ illustrative rates to your table\?/);
  await button("Cancel").click();
  expect([await rows(), await sheets()]).toEqual([ratesBefore, sheetsBefore]);

  await button("Insert ESCO storage settlement").click();
  await button("Insert without").click();
  await shown("Added the sheet “ESCO settlement”.");
  expect(await readCell(page, "J5")).toBe("Has errors");

  await button("Insert Bill check").click();
  await button("Insert with sample rates").click();
  await shown(/Added the sheet “Bill check”, and \d+ illustrative rates/);
  expect(await readCell(page, "ESCO settlement!J24")).toBe(58108.86);
  await typeInCell(page, "G16", "727.12");
  expect(await readCell(page, "J16")).toBe("Agrees");

  await button("Insert Bill check").click();
  await shown("Added the sheet “Bill check (2)”.");
});
