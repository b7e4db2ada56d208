import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { publish } from "../../src/cli/publish";

const BUILD = join(__dirname, "../../dist/addin");
const URL = "https://tools.example.com/rates/rge";

let folder: string;
let out: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "rge-publish-"));
  out = join(folder, "site");
});
afterEach(() => rmSync(folder, { recursive: true }));

const text = (name: string) => readFileSync(join(out, name), "utf8");
const files = () =>
  readdirSync(out, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(out, name)).isFile());

/** Throws if the manifest is not well-formed. */
function addressIn(element: string): string {
  const addresses: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => name === element && addresses.push(attributes.DefaultValue));
  parser.write(text("manifest.xml")).close();
  return addresses[0];
}

test("the site is addressed to its sub-path, and names no localhost", async () => {
  await publish(BUILD, URL, out);
  expect(addressIn("SourceLocation")).toBe(`${URL}/taskpane.html`);
  expect(files().filter((name) => /localhost/i.test(text(name)))).toEqual([]);
});

test("every function's help, and every link between help pages, leads to a heading on the site", async () => {
  await publish(BUILD, URL, out);
  const pages = files().filter((name) => /^help.*html$/.test(name));
  const links = [
    ...JSON.parse(text("functions.json")).functions.map(({ helpUrl }: { helpUrl: string }) =>
      helpUrl.replace(`${URL}/`, ""),
    ),
    ...pages.flatMap((page) =>
      (text(page).match(/(?<=(?:href|src)=")(?!https?:)[^"]+/g) ?? []).map((link) =>
        link[0] === "#" ? page + link : `help/${link}`,
      ),
    ),
  ];
  const isBroken = (link: string) => {
    const [name, anchor] = decodeURI(link).split("#");
    return !existsSync(join(out, name)) || (anchor && !text(name).includes(`id="${anchor}"`));
  };
  expect([...new Set(links)].filter(isBroken)).toEqual([]);
});

test("marks in the address can't break the manifest", async () => {
  await publish(BUILD, `https://example.com/R&D's $& "<x>"/`, out);
  expect(decodeURIComponent(addressIn("IconUrl"))).toBe(`https://example.com/R&D's $& "<x>"/assets/icon-32.png`);
});

test.each([
  "http://example.com/",
  "example.com",
  "",
  "file:///srv/site",
  "https://me:secret@example.com/",
  "https://example.com/?a=1",
  "https://example.com/#a",
  "https://example.com/taskpane.html",
])("--url %j is refused, and nothing is written", async (url) => {
  await expect(publish(BUILD, url, out)).rejects.toThrow(/^--url/);
  expect(existsSync(out)).toBe(false);
});

test("a folder with other files, a file, or the build itself is refused and left alone", async () => {
  mkdirSync(out);
  writeFileSync(join(out, "manifest.xml"), "another add-in's");
  await expect(publish(BUILD, URL, out)).rejects.toThrow(/holds other files, such as manifest.xml/);
  await expect(publish(BUILD, URL, join(out, "manifest.xml"))).rejects.toThrow(/not a folder/);
  await expect(publish(BUILD, URL, BUILD)).rejects.toThrow(/holds other files/);
  expect(files().map(text)).toEqual(["another add-in's"]);
});

test("publishing again replaces the earlier site's files, and no others", async () => {
  await publish(BUILD, "https://old.example.com/", out);
  for (const name of ["site/pane.old.js", "site/web.config", "outside.txt"]) writeFileSync(join(folder, name), "x");
  appendFileSync(join(out, "rge-tariff-files.txt"), "\npane.old.js\n../outside.txt");
  await publish(BUILD, URL, out);
  expect(text("manifest.xml")).not.toContain("old.example.com");
  expect(["pane.old.js", "web.config", "../outside.txt"].map((name) => existsSync(join(out, name)))).toEqual([
    false,
    true,
    true,
  ]);
});

test("a missing build is named", async () => {
  await expect(publish(join(folder, "none"), URL, out)).rejects.toThrow(/npm run build/);
});
