/** One line of the benchmark's report. */
export interface Measurement {
  readonly work: string;
  /** The figures, with their units. */
  readonly measured: string;
  readonly goal: string;
  readonly met: boolean;
}

/** Each file of bench/suites exports one as its default, and runs in a process of its own. It throws if answers disagree. */
export type Suite = () => Promise<Measurement[]>;

/**
 * The median milliseconds of each piece of work. They take turns, after one unmeasured turn each,
 * so that a busy machine slows them alike.
 */
export async function medianTimes<const W extends readonly (() => unknown)[]>(
  works: W,
  turns = 5,
): Promise<{ [K in keyof W]: number }> {
  const times = works.map((): number[] => []);
  for (let turn = 0; turn <= turns; turn++) {
    for (const [index, work] of works.entries()) {
      globalThis.gc?.();
      const start = performance.now();
      await work();
      if (turn > 0) times[index]?.push(performance.now() - start);
    }
  }
  return times.map(median) as { [K in keyof W]: number };
}

export function median(times: readonly number[]): number {
  return [...times].sort((a, b) => a - b)[times.length >> 1] ?? NaN;
}

/** Holds work of ten times the size to 12 times the time, in under 1 GB. */
export async function tenfold(work: string, small: () => unknown, large: () => unknown): Promise<Measurement> {
  // The small work runs ten times and keeps its results, so that both sides leave the collector as much to do.
  const [tenSmallMs, largeMs] = await medianTimes([() => Array.from({ length: 10 }, small), large]);
  const times = (10 * largeMs) / tenSmallMs;
  return {
    work,
    measured: `${figure(largeMs)} ms: ${figure(times)} times a tenth of the size, in ${peakMegabytes()} MB`,
    goal: "At most 12 times, under 1 GB",
    met: times <= 12 && peakMegabytes() < 1000,
  };
}

/** The most memory that this process has held, inputs included. */
export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

/** Whole numbers below `limit`, the same on every run. */
export function seededRandom(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

/** Three significant digits. */
export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });
}
