import { type Bills, bills, call, freshRates } from "../inputs";
import { type Suite, tenfold } from "../measure";

const suite: Suite = async () => {
  const [small, large] = [bills(100_000), bills(1_000_000)];
  const delivery =
    ({ therms, start, end }: Bills) =>
    (): unknown =>
      call("SC9DELIVERY", therms, start, end, freshRates([]));
  const wholeBill =
    ({ therms, start, end }: Bills) =>
    (): unknown =>
      call("SC9BILL", therms, start, end, [["Fairport"]], null, freshRates());
  return [
    await tenfold("`SC9DELIVERY`, 1,000,000 bills", delivery(small), delivery(large)),
    await tenfold("`SC9BILL`, 1,000,000 bills", wholeBill(small), wholeBill(large)),
  ];
};

export default suite;
