import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request, type RequestOptions } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { servePreview } from "../../../src/hosts/preview/server";

const folder = mkdtempSync(join(tmpdir(), "rge-tariff-"));
let served: Awaited<ReturnType<typeof servePreview>>;

beforeAll(async () => {
  mkdirSync(join(folder, "built"));
  writeFileSync(join(folder, "built/index.html"), "page");
  writeFileSync(join(folder, "beside.txt"), "private");
  served = await servePreview(join(folder, "built"), 0, { name: "usage é.csv", bytes: Buffer.from("1,2") });
});

afterAll(() => {
  served.server.close();
  rmSync(folder, { recursive: true });
});

async function get(path: string, options: RequestOptions = {}) {
  const [response] = await once(request(served.url, { path, agent: false, ...options }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("it listens on this machine only, and serves the page and the one file", async () => {
  expect(served.server.address()).toMatchObject({ address: "127.0.0.1" });
  expect(await get("/")).toMatchObject({ status: 200, body: "page" });
  expect(await get("/file")).toMatchObject({ body: "1,2", headers: { "x-file-name": "usage%20%C3%A9.csv" } });
});

test.each(["/beside.txt", "/../beside.txt", "/%2e%2e/beside.txt", "/%"])("it has nothing at %s", async (path) => {
  expect((await get(path)).status).toBe(404);
});

test("it answers only to this machine's names, and only to reads", async () => {
  expect((await get("/file", { headers: { host: "localhost:1234" } })).status).toBe(200);
  expect((await get("/file", { headers: { host: "localhost.example" } })).status).toBe(403);
  expect((await get("/file", { method: "PUT" })).status).toBe(405);
});

test("it says when the page is not built", async () => {
  await expect(servePreview(folder, 0)).rejects.toThrow("npm run build");
});
