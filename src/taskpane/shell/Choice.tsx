import { makeStyles, mergeClasses, ToggleButton, type ToggleButtonProps, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";

const CHOSEN = {
  color: tokens.colorNeutralForeground1,
  backgroundColor: tokens.colorBrandBackground2,
  border: `1px solid ${tokens.colorCompoundBrandStroke}`,
  fontWeight: tokens.fontWeightSemibold,
};

const useStyles = makeStyles({ chosen: { "@media (forced-colors: none)": { ...CHOSEN, ":hover": CHOSEN } } });

/** One of a few small buttons, of which the chosen one stands out. */
export function Choice(props: ToggleButtonProps): ReactElement {
  const styles = useStyles();
  return (
    <ToggleButton {...props} size="small" className={mergeClasses(props.checked && styles.chosen, props.className)} />
  );
}
