import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { version } from "../../package.json";
import { fileOf, run } from "./run";

test("--version and --help answer on standard output", () => {
  expect(run(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  const { status, stdout } = run(["--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/preview[^]*eval[^]*rates[^]*share[^]*publish[^]*Examples:/);
});

test.each([
  [["evel", "=1"], "Did you mean eval?"],
  [["eval"], "missing required argument"],
  [["eval", "=1", "--sheet", "usage.csv"], "NAME=FILE"],
  [["eval", "=1", "--sheet", "A=a.csv", "--sheet", "a=b.csv"], "both be named"],
  [["eval", "=1", "--json", "--explain"], "cannot be used with"],
  [["preview", "--port", "70000"], "up to 65535"],
  [["preview", "no-such-file.csv"], "no-such-file.csv: no such file"],
  [["preview", __dirname], "is a folder"],
  [["preview", fileOf("text.xlsx", "not a workbook")], "workbook"],
])("a mistake gets its cause on standard error, and no stack trace (%#)", (args, words) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a busy port is named", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const result = run(["--port", String(port)]);
  server.close();
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(`Port ${port} is in use`) });
});
