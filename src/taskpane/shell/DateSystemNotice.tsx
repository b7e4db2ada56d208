import { type ReactNode, useEffect, useState } from "react";
import { REFUSAL_OF_1904 } from "../../workbook/rates/write";
import { useHost } from "./host";
import { Notice } from "./Notice";

export function DateSystemNotice(): ReactNode {
  const { workbook } = useHost();
  const [is1904, set1904] = useState(false);
  useEffect(() => {
    // If the host can't tell now, each write asks again and shows its fault.
    const ask = (): void => void workbook.uses1904Dates().then(set1904, () => undefined);
    ask();
    window.addEventListener("focus", ask);
    return () => window.removeEventListener("focus", ask);
  }, [workbook]);
  return is1904 && <Notice intent="error">{REFUSAL_OF_1904}</Notice>;
}
