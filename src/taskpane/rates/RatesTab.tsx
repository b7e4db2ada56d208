import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { TableSnapshot } from "../../workbook/rates/table";
import { LoadView } from "../load/LoadView";
import { Screen } from "../shell/Screen";
import { useRates, type View, VIEWS } from "./context";
import { Coverage } from "./Coverage";
import { Exports } from "./Exports";
import { Overview } from "./Overview";
import { Readings } from "./Readings";
import { Samples } from "./Samples";
import { WithTable } from "./WithTable";

const CONTENTS: Record<View, (table: TableSnapshot) => ReactElement> = {
  Overview: (table) => <Overview table={table} />,
  Load: (table) => <LoadView table={table} />,
  Coverage: ({ book }) => <Coverage book={book} />,
  Options: (table) => (
    <>
      <Samples table={table} />
      <Exports book={table.book} />
      <Readings book={table.book} />
    </>
  ),
};

const useStyles = makeStyles({
  views: { padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalS} ${tokens.spacingVerticalXS}` },
  view: { paddingInline: tokens.spacingHorizontalS },
});

export function RatesTab({ isShown }: { isShown: boolean }): ReactElement {
  const styles = useStyles();
  const { view, open } = useRates();
  return (
    <>
      {isShown && (
        <TabList
          aria-label="Rates"
          className={styles.views}
          appearance="subtle-circular"
          size="small"
          selectedValue={view}
          reserveSelectedTabSpace={false}
          onTabSelect={(_, { value }) => open(value as View)}
        >
          {VIEWS.map((name) => (
            <Tab key={name} value={name} className={styles.view}>
              {name}
            </Tab>
          ))}
        </TabList>
      )}
      {VIEWS.map((name) => (
        <Screen key={name} name={name} isShown={isShown && view === name}>
          <WithTable>{CONTENTS[name]}</WithTable>
        </Screen>
      ))}
    </>
  );
}
