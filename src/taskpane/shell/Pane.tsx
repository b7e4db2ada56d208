import { FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import {
  CalculatorRegular,
  DocumentTableRegular,
  LightbulbRegular,
  ShareRegular,
  TableRegular,
  WrenchRegular,
} from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { BillPanel } from "../bill/BillPanel";
import { ExplainPanel } from "../explain";
import { RatesProvider } from "../rates/RatesProvider";
import { RatesTab } from "../rates/RatesTab";
import { StatusBar } from "../rates/StatusBar";
import { SharePanel } from "../share";
import { Boundary } from "./Boundary";
import { DateSystemNotice } from "./DateSystemNotice";
import { Screen } from "./Screen";
import { useTheme } from "./theme";

const SCREENS = [
  { name: "Bill", Icon: CalculatorRegular, contents: <BillPanel /> },
  { name: "Templates", Icon: DocumentTableRegular, contents: null },
  { name: "Explain", Icon: LightbulbRegular, contents: <ExplainPanel /> },
  { name: "Share", Icon: ShareRegular, contents: <SharePanel /> },
  { name: "Check", Icon: WrenchRegular, contents: null },
];

const useStyles = makeStyles({
  provider: { height: "100%" },
  pane: { display: "flex", flexDirection: "column", height: "100%", minHeight: "320px" },
  tabs: { backgroundColor: tokens.colorNeutralBackground2, borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  tab: { flex: "1 1 auto", padding: `${tokens.spacingVerticalS} 0`, justifyContent: "center" },
  label: { display: "flex", flexDirection: "column", alignItems: "center", fontSize: tokens.fontSizeBase200 },
});

export function Pane(): ReactElement {
  const styles = useStyles();
  const { theme, colorScheme } = useTheme();
  const [tab, setTab] = useState("Rates");
  return (
    <FluentProvider theme={theme} className={styles.provider} style={{ colorScheme }} applyStylesToPortals={false}>
      <div className={styles.pane}>
        <TabList
          aria-label="RGE Tariff"
          className={styles.tabs}
          size="small"
          selectedValue={tab}
          reserveSelectedTabSpace={false}
          onTabSelect={(_, { value }) => setTab(String(value))}
        >
          {[{ name: "Rates", Icon: TableRegular }, ...SCREENS].map(({ name, Icon }) => (
            <Tab key={name} value={name} className={styles.tab}>
              <span className={styles.label}>
                <Icon fontSize={20} />
                {name}
              </span>
            </Tab>
          ))}
        </TabList>
        <DateSystemNotice />
        <Boundary>
          <RatesProvider onOpenRates={() => setTab("Rates")}>
            <RatesTab isShown={tab === "Rates"} />
            {SCREENS.map(({ name, contents }) => (
              <Screen key={name} name={name} isShown={tab === name}>
                {contents}
              </Screen>
            ))}
            <StatusBar isShown={tab === "Rates" || tab === "Bill"} />
          </RatesProvider>
        </Boundary>
      </div>
    </FluentProvider>
  );
}
