import type { Browser } from "playwright-core";
import { launchBrowser, openPreview, untilReady } from "../../support/browser";

let browser: Browser;
let preview: Awaited<ReturnType<typeof openPreview>>;
beforeAll(async () => {
  browser = await launchBrowser();
  preview = await openPreview(browser);
});
afterAll(async () => {
  await preview?.close();
  await browser?.close();
});

async function report() {
  await preview.pane.getByRole("tab", { name: "Check" }).click();
  await preview.pane.getByRole("button", { name: "Run the self-test" }).click();
  return preview.pane.getByRole("textbox", { name: "Report" }).inputValue({ timeout: 60_000 });
}

test("the self-test passes in the preview, and leaves its sheets as they were", async () => {
  const sheets = await preview.page.evaluate(() => workbook.sheetNames());
  const text = await report();
  expect(text).toContain("passed: One value");
  expect(text).not.toContain("FAILED");
  expect(await preview.pane.textContent()).toContain("All is well");
  expect(await preview.page.evaluate(() => workbook.sheetNames())).toEqual(sheets);
  expect(preview.errors).toEqual([]);
});

test("it fails when the bill is broken on purpose", async () => {
  // The filed first block becomes $20.31.
  await preview.page.route("**/*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll('"20.30"', '"20.31"') });
  });
  await preview.page.reload();
  await untilReady(preview.page);
  expect(await report()).toContain("FAILED: One value. Expected [30], got [30.01].");
  expect(await preview.pane.textContent()).toMatch(/checks failed/);
});
