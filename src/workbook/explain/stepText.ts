import { isoDate } from "../../core/calendar/day";
import { firstDayOf, monthName, monthOf } from "../../core/calendar/month";
import { at, groupBy } from "../../core/lists";
import { figureText, inputName } from "./figureText";
import { atom, BINDING, bracketed, type Notation, type Written, writeStep } from "./notation";
import type { Node, Outline } from "./steps";

const SIGNS = { plus: " + ", minus: " − ", times: " × ", over: " ÷ ", negated: "−" };
const LONGEST_LIST = 7;

/** What the lines of one outline are called, so that no two can be mistaken for each other. */
export class Names {
  private readonly numbers: ReadonlyMap<Node, number>;
  private readonly namesakes: ReadonlyMap<string | undefined, readonly Node[]>;

  constructor({ rates, steps }: Outline) {
    this.numbers = new Map(steps.map((step, index) => [step, index + 1]));
    this.namesakes = groupBy([...rates, ...steps], ({ name }) => name);
  }

  /** The name on a node's own line. */
  of(node: Node): string {
    const { name = "", term } = node;
    const { rate } = term.label;
    if (term.operation === "input") return inputName(name);
    if (this.numbers.has(node)) return `${this.numbers.get(node) ?? 0}. ${name}`;
    if (!rate || this.isOnly(node)) return name;
    if (this.namesakes.get(name)?.filter((other) => other.term.label.rate).length === 1) return `${name} rate`;
    if (rate.from === undefined) return name;
    const isMonthly = rate.item.lasts === "month" && rate.from === firstDayOf(monthOf(rate.from));
    return isMonthly ? `${name} for ${monthName(monthOf(rate.from))}` : `${name} from ${isoDate(rate.from)}`;
  }

  /** `Therms over the first block × (Delivery rate + Make-whole rate)` */
  inWords(step: Node): string {
    const written = writeStep(step, {
      signs: SIGNS,
      mention: (node) => atom(this.mention(node)),
      run: (operands) => this.run(operands),
      choice,
    });
    return step.term.operation === "cents"
      ? `${bracketed(written, BINDING.product)}, rounded to the cent`
      : written.text;
  }

  /** What follows a comma in a name would break up the arithmetic. */
  private mention(node: Node): string {
    if (node.name === undefined) return valueText(node);
    const number = this.numbers.get(node);
    if (number === undefined) return this.of(node).replace(/, (.*)/, " ($1)");
    const [short = ""] = node.name.split(", ");
    return short === node.name && this.isOnly(node) ? short : `${short} (step ${number})`;
  }

  private run(operands: readonly Node[]): Written | undefined {
    if (operands.length <= LONGEST_LIST) return undefined;
    const [first, last] = [at(operands, 0), at(operands, operands.length - 1)];
    const start = this.numbers.get(first) ?? NaN;
    if (operands.every((node, place) => this.numbers.get(node) === start + place)) {
      return { text: `the sum of steps ${start} to ${start + operands.length - 1}`, binding: BINDING.words };
    }
    if (!operands.every(({ name, term }) => term.label.rate && name === first.name)) return undefined;
    return { text: `${this.of(first)} + … + ${this.of(last)}`, binding: BINDING.sum };
  }

  private isOnly({ name }: Node): boolean {
    return this.namesakes.get(name)?.length === 1;
  }
}

export function valueText({ term, unit }: Node): string {
  return figureText(term.value, unit);
}

/** `100 therms × ($0.14312/therm + $0.00475/therm)`, or undefined if that would only repeat the step's value. */
export function stepInFigures(step: Node): string | undefined {
  const { text } = writeStep(step, IN_FIGURES);
  const unrounded = step.term.operation === "cents" ? at(step.operands, 0).term.value : step.term.value;
  const exact = figureText(unrounded, step.unit);
  const figures = text === exact || unrounded.equals(step.term.value) ? text : `${text} = ${exact}`;
  return figures === valueText(step) ? undefined : figures;
}

const IN_FIGURES: Notation = {
  signs: SIGNS,
  mention: (node) => ({ text: valueText(node), binding: node.term.sign < 0 ? BINDING.sum : BINDING.atom }),
  choice,
};

function choice({ term }: Node, operands: readonly Written[]): Written {
  const texts = operands.map((operand) => bracketed(operand, BINDING.product));
  const list = texts.length > 1 ? `${texts.slice(0, -1).join(", ")} and ${texts.at(-1) ?? ""}` : texts.join("");
  const words = (text: string): Written => ({ text, binding: BINDING.words });
  if (term.operation === "unpriced") return words(`nothing, as there is no quantity to price: ${list}`);
  if (term.operation === "ifPositive")
    return words(`${at(texts, 1)} if ${at(texts, 0)} is above 0, else ${at(texts, 2)}`);
  return words(`the ${term.operation === "least" ? "low" : "high"}${texts.length > 2 ? "est" : "er"} of ${list}`);
}
