import { bills, call, freshRates } from "../inputs";
import { figure, type Measurement, medianTimes, type Suite } from "../measure";
import { inDecimalJs, inFloatingPoint } from "../peers/plainDelivery";
import { peerBillsASecond } from "../peers/rateEngine";

const COUNT = 100_000;

const suite: Suite = async () => {
  const peerRate = peerBillsASecond();
  const column = bills(COUNT);
  const { therms, start, end } = column;
  const areas = therms.map((_, row) => [["Rochester", "Fairport", "other"][row % 3]]);
  const delivery = (): unknown[][] => call("SC9DELIVERY", therms, start, end, freshRates([]));
  const wholeBill = (): unknown[][] => call("SC9BILL", therms, start, end, areas, null, freshRates());

  // Each is timed alone, as the peer is: taking turns, they pay for one another's garbage.
  const [deliveryMs] = await medianTimes([delivery], 31);
  const [floatMs] = await medianTimes([() => inFloatingPoint(column)], 31);
  const [billMs] = await medianTimes([wholeBill], 31);
  const [decimalMs] = await medianTimes([() => inDecimalJs(column)]);

  const ours = delivery();
  const differing = (other: readonly number[][]): number =>
    other.filter(([dollars], row) => dollars !== ours[row]?.[0]).length;
  if (differing(inDecimalJs(column)) > 0) throw new Error("decimal.js and SC9DELIVERY disagree.");
  wholeBill().forEach(([dollars], row) => {
    if (row % 100) return;
    const lines = call(
      "SC9BILLDETAIL",
      ...[therms, start, end, areas].map((cells) => cells.slice(row, row + 1)),
      null,
      freshRates(),
    );
    const cents = lines.slice(1).reduce((total, line) => total + Math.round(Number(line[4]) * 100), 0);
    if (dollars !== cents / 100) throw new Error("SC9BILL and its detail disagree.");
  });

  const againstPeer = (name: string, ms: number, goal: number): Measurement => {
    const times = (1000 * COUNT) / ms / peerRate;
    return {
      work: `\`${name}\`, a column of 100,000, against the peer`,
      measured: `${figure(ms)} ms: ${figure(times)} times the peer's ${figure(peerRate)} bills a second`,
      goal: `At least ${figure(goal)} times`,
      met: times >= goal,
    };
  };
  return [
    againstPeer("SC9DELIVERY", deliveryMs, 2000),
    {
      work: "The same, against a floating-point loop",
      measured: `${figure(deliveryMs / floatMs)} times its ${figure(floatMs)} ms. The loop gets ${differing(inFloatingPoint(column))} bills wrong`,
      goal: "At most 3 times",
      met: deliveryMs <= 3 * floatMs,
    },
    {
      work: "The same, against plain decimal.js",
      measured: `${figure(decimalMs / deliveryMs)} times as fast as its ${figure(decimalMs)} ms`,
      goal: "At least 10 times",
      met: decimalMs >= 10 * deliveryMs,
    },
    againstPeer("SC9BILL", billMs, 500),
  ];
};

export default suite;
