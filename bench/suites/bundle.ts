import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { figure, type Suite } from "../measure";

const BUILD = join(__dirname, "../../dist/addin");
const GOAL_BYTES = 60_000;

/** The gzipped size of the page's own scripts. The pane's are fetched later, and no formula waits for them. */
export function firstScriptBytes(): number {
  const page = readFileSync(join(BUILD, "taskpane.html"), "utf8");
  const scripts = page.match(/(?<=<script[^>]* src=")[\w.-]+\.js/g);
  if (!scripts) throw new Error("taskpane.html names no script of its own.");
  return scripts.reduce((sum, name) => sum + gzipSync(readFileSync(join(BUILD, name))).length, 0);
}

const suite: Suite = () => {
  const bytes = firstScriptBytes();
  return Promise.resolve([
    {
      work: "Script loaded before the first formula answers",
      measured: `${figure(bytes / 1000)} KB gzipped`,
      goal: `Under ${GOAL_BYTES / 1000} KB, apart from office.js`,
      met: bytes < GOAL_BYTES,
    },
  ]);
};

export default suite;
