import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bills, call } from "../inputs";
import { figure, medianTimes, type Suite } from "../measure";

const COUNT = 100_000;
const COMMAND = join(__dirname, "../../dist/cli/rge-tariff.js");
const [THERMS, START, END] = ["A", "B", "C"].map((column) => `Bills!${column}1:${column}${COUNT}`) as [
  string,
  string,
  string,
];

const TARIFF = `=RGE.SC9DELIVERY(${THERMS},${START},${END})`;
const ARITHMETIC = `=20.3*(${END}-${START}+1)/30+${THERMS}*0.19962`;

/** Whole runs of the built command, from its start to its last line of JSON. */
const suite: Suite = async () => {
  const { therms, start, end } = bills(COUNT);
  const folder = mkdtempSync(join(tmpdir(), "rge-tariff-"));
  const file = join(folder, "bills.csv");
  writeFileSync(file, therms.map((cells, row) => [cells, start[row], end[row]].join()).join("\n"));
  const run = (formula: string): string =>
    execFileSync(process.execPath, [COMMAND, "eval", "--json", "--sheet", `Bills=${file}`, formula], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
  try {
    if (run(TARIFF).trim() !== JSON.stringify(call("SC9DELIVERY", therms, start, end))) {
      throw new Error("eval and the function disagree.");
    }
    const [tariff, arithmetic, opening] = await medianTimes(
      [() => run(TARIFF), () => run(ARITHMETIC), () => run("=1")],
      3,
    );
    const times = `${figure(tariff)} ms against ${figure(arithmetic)} ms, of which ${figure(opening)} ms start the command and open the sheet`;
    return [
      {
        work: "The same 100,000 through `rge-tariff eval`",
        measured: `${figure(tariff / arithmetic)} times: ${times}`,
        goal: "At most 1.5 times a plain arithmetic formula",
        met: tariff <= 1.5 * arithmetic,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
