import { makeStyles, tokens } from "@fluentui/react-components";
import { Activity, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { Boundary } from "./Boundary";
import { catchFocus } from "./focus";

const useStyles = makeStyles({
  screen: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalXL,
    flex: "1 1 0",
    padding: tokens.spacingHorizontalM,
    overflowY: "auto",
    scrollbarWidth: "thin",
    outlineOffset: "-2px",
  },
});

/** A tab's contents. They are made on the first visit, and keep their state while another tab shows. */
export function Screen({
  name,
  isShown,
  children,
}: {
  name: string;
  isShown: boolean;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const [isVisited, setVisited] = useState(isShown);
  if (isShown && !isVisited) setVisited(true);
  const panel = useRef<HTMLDivElement>(null);
  const wasShown = useRef(isShown);
  useEffect(() => {
    // A link to this screen is hidden along with its own.
    if (isShown && !wasShown.current) catchFocus(panel.current);
    wasShown.current = isShown;
  }, [isShown]);
  return (
    <Activity mode={isShown ? "visible" : "hidden"}>
      {isVisited && (
        <div ref={panel} role="tabpanel" aria-label={name} tabIndex={0} className={styles.screen}>
          <Boundary>{children}</Boundary>
        </div>
      )}
    </Activity>
  );
}
