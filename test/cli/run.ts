import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const COMMAND = join(__dirname, "../../dist/cli/rge-tariff.js");

const folder = mkdtempSync(join(tmpdir(), "rge-tariff-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs the built command under a 512 MB heap. */
export function run(args: string[], input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=512", COMMAND, ...args], {
    input,
    encoding: "utf8",
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}

export function fileOf(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}
