import { makeStyles, Tab, TabList, type TabListProps } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { moveByArrow } from "./arrowKeys";

const useStyles = makeStyles({ tab: { flex: "1 1 auto", justifyContent: "center", paddingInline: 0 } });

interface Props<Name extends string> extends Pick<TabListProps, "appearance" | "className" | "aria-label"> {
  readonly names: readonly Name[];
  readonly selected: Name;
  readonly onSelect: (name: Name) => void;
  readonly labelOf?: (name: Name) => ReactNode;
}

/** Tabs that share the pane's width, and one stop of the Tab key. */
export function Tabs<Name extends string>({ names, selected, onSelect, labelOf, ...rest }: Props<Name>): ReactElement {
  const styles = useStyles();
  return (
    <TabList
      {...rest}
      size="small"
      selectedValue={selected}
      reserveSelectedTabSpace={false}
      data-tabster={undefined}
      onKeyDown={(event) => moveByArrow(event)}
    >
      {names.map((name) => (
        <Tab
          key={name}
          value={name}
          className={styles.tab}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
        >
          {labelOf?.(name) ?? name}
        </Tab>
      ))}
    </TabList>
  );
}
