import {
  makeStyles,
  MessageBar,
  MessageBarBody,
  type MessageBarIntent,
  MessageBarTitle,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { Buttons } from "./Section";

const useStyles = makeStyles({
  bar: { paddingBottom: tokens.spacingVerticalMNudge, gridTemplateColumns: "auto minmax(0, 1fr)", flexShrink: 0 },
  body: { whiteSpace: "pre-line", overflowWrap: "anywhere" },
  actions: { marginTop: tokens.spacingVerticalS },
});

export function Notice({
  intent = "info",
  title,
  actions,
  children,
}: {
  intent?: MessageBarIntent;
  title?: string;
  actions?: ReactNode;
  children?: ReactNode;
}): ReactElement {
  const styles = useStyles();
  return (
    <MessageBar intent={intent} layout="multiline" className={styles.bar} bottomReflowSpacer={null}>
      <MessageBarBody className={styles.body}>
        {title && <MessageBarTitle>{title} </MessageBarTitle>}
        {children}
        {actions && (
          <div className={styles.actions}>
            <Buttons>{actions}</Buttons>
          </div>
        )}
      </MessageBarBody>
    </MessageBar>
  );
}
