import { balancing, call, freshRates, PRICES, WEATHER } from "../inputs";
import { type Suite, tenfold } from "../measure";

function cashout(count: number): () => unknown {
  const { points, reads } = balancing(count);
  return () => call("BALANCECASHOUT", points, WEATHER, reads, PRICES, freshRates());
}

const suite: Suite = async () => [await tenfold("`BALANCECASHOUT`, 500,000 points", cashout(50_000), cashout(500_000))];

export default suite;
