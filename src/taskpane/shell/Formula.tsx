import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const useStyles = makeStyles({
  formula: {
    padding: tokens.spacingHorizontalSNudge,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    userSelect: "all",
  },
});

/** One click selects it, ready to copy. */
export function Formula({ children }: { children: string }): ReactElement {
  return <code className={useStyles().formula}>{children}</code>;
}
