import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ArrowUndoRegular } from "@fluentui/react-icons";
import { type ReactElement, useRef } from "react";
import { Buttons } from "../shell/Section";
import { useRates } from "./context";

const useStyles = makeStyles({
  bar: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    outlineStyle: "none",
  },
  open: {
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  hidden: { display: "none" },
  message: { maxHeight: "30vh", overflowY: "auto" },
});

/** Under every screen about rates, so that the outcome of a click is in sight wherever the click was. */
export function StatusBar({ isShown }: { isShown: boolean }): ReactElement {
  const styles = useStyles();
  const { status, isBusy, undo, dismiss } = useRates();
  const bar = useRef<HTMLElement>(null);
  /** The button is about to go, and must not take the focus with it. */
  const leaving = (action: () => void) => (): void => {
    bar.current?.focus();
    action();
  };
  return (
    <section
      ref={bar}
      tabIndex={-1}
      aria-label="Last change"
      className={mergeClasses(styles.bar, dismiss && styles.open, !isShown && styles.hidden)}
    >
      <div className={styles.message} tabIndex={dismiss ? 0 : undefined}>
        {status}
      </div>
      {dismiss && !isBusy && (
        <Buttons>
          {undo && (
            <Button size="small" icon={<ArrowUndoRegular />} onClick={leaving(undo)}>
              Undo
            </Button>
          )}
          <Button size="small" appearance="subtle" onClick={leaving(dismiss)}>
            Dismiss
          </Button>
        </Buttons>
      )}
    </section>
  );
}
