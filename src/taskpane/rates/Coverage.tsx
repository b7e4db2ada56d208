import { Body1Strong, makeStyles, mergeClasses, tokens, useArrowNavigationGroup } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { dayOf } from "../../core/calendar/day";
import { monthName, monthOf, yearOf } from "../../core/calendar/month";
import { at, through } from "../../core/lists";
import type { RateBook } from "../../core/rates/book";
import { coverage, entryName, type Mark as Marked } from "../../workbook/rates/coverage";
import { Stepper } from "../shell/Paged";
import { Section } from "../shell/Section";
import { today } from "../shell/today";
import { useRates } from "./context";
import { IllustrativeNotice } from "./Illustrative";
import { Legend, Mark, STANDING_NAMES } from "./Mark";
import { FIRST_YEAR, LAST_YEAR } from "./MonthPicker";

const useStyles = makeStyles({
  table: {
    width: "100%",
    tableLayout: "fixed",
    borderCollapse: "collapse",
    fontSize: "11px",
    lineHeight: "14px",
    "& td, & th": { padding: 0 },
  },
  months: {
    position: "sticky",
    top: `calc(-1 * ${tokens.spacingHorizontalM})`,
    height: "20px",
    backgroundColor: tokens.colorNeutralBackground1,
  },
  names: { width: "42%" },
  name: { textAlign: "left", fontWeight: tokens.fontWeightRegular },
  need: {
    backgroundColor: tokens.colorNeutralBackground3,
    borderTop: `1px solid ${tokens.colorNeutralStroke1}`,
    "& th": { fontSize: tokens.fontSizeBase200, fontWeight: tokens.fontWeightSemibold },
  },
  cell: {
    display: "block",
    width: "100%",
    height: "22px",
    padding: 0,
    border: "none",
    background: "none",
    cursor: "pointer",
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Pressed },
  },
});

export function Coverage({ book }: { book: RateBook }): ReactElement {
  const styles = useStyles();
  const { open } = useRates();
  const arrows = useArrowNavigationGroup({ axis: "grid", memorizeCurrent: true });
  const [year, setYear] = useState(yearOf(monthOf(today())));
  const months = useMemo(() => through(monthOf(dayOf(year, 1, 1)), monthOf(dayOf(year, 12, 1))), [year]);
  const needs = useMemo(() => coverage(book, months), [book, months]);

  const row = (name: string, marks: readonly Marked[], isNeed = false): ReactElement => (
    <tr key={name} className={mergeClasses(isNeed && styles.need)}>
      <th scope="row" className={styles.name}>
        {name}
      </th>
      {marks.map(({ standing, why }, index) => {
        const month = at(months, index);
        const label = `${name}, ${monthName(month)}: ${STANDING_NAMES[standing]}${why ? `. ${why}` : ""}`;
        const show = (): void => (standing === "faulty" ? open("Overview") : open("Load", { month, entry: name }));
        return (
          <td key={index}>
            <button type="button" className={styles.cell} title={label} aria-label={label} onClick={show}>
              <Mark standing={standing} />
            </button>
          </td>
        );
      })}
    </tr>
  );

  return (
    <Section
      title="Coverage"
      hint="The bold rows show which months can be billed or settled. Click a gap to fill it in."
    >
      <IllustrativeNotice book={book} />
      <Legend />
      <Stepper noun="year" value={year} least={FIRST_YEAR} most={LAST_YEAR} onChange={setYear}>
        <Body1Strong>{year}</Body1Strong>
      </Stepper>
      <table className={styles.table} aria-label={`Rates by month in ${year}`} {...arrows}>
        <thead className={styles.months}>
          <tr>
            <td className={styles.names} />
            {months.map((month) => (
              <th key={month} scope="col" aria-label={monthName(month)}>
                {monthName(month).charAt(0)}
              </th>
            ))}
          </tr>
        </thead>
        {needs.map(({ title, marks, rows }) => (
          <tbody key={title}>
            {row(title, marks, true)}
            {rows
              .filter((entry) => entry.marks.some(({ standing }) => standing !== "unneeded"))
              .map((entry) => row(entryName(entry), entry.marks))}
          </tbody>
        ))}
      </table>
    </Section>
  );
}
