// Run: npm run bench [-- SUITE…]. Each suite has a process of its own, so that its memory is its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";
import type { Suite } from "./measure";

const SUITES = join(__dirname, "suites");

async function runHere(name: string): Promise<void> {
  const suite = (await import(pathToFileURL(join(SUITES, `${name}.ts`)).href)) as { default: Suite };
  for (const { work, measured, goal, met } of await suite.default()) {
    console.log(`| ${work} | ${measured} | ${goal} | ${met ? "Yes" : "**No**"} |`);
    if (!met) process.exitCode = 1;
  }
}

function runEach(names: readonly string[]): void {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}\n`);
  console.log("| Work | Measured | Goal | Met |\n| --- | --- | --- | --- |");
  for (const name of names) {
    const { status } = spawnSync(process.execPath, ["--expose-gc", ...process.execArgv, __filename, name], {
      stdio: "inherit",
    });
    if (status !== 0) process.exitCode = 1;
  }
}

const chosen = process.argv.slice(2);
if (globalThis.gc && chosen[0]) void runHere(chosen[0]);
else runEach(chosen.length ? chosen : readdirSync(SUITES).map((file) => parse(file).name));
