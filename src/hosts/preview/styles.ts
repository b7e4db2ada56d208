import {
  BorderStyleTypes,
  HorizontalAlign,
  type IBorderStyleData,
  type IStyleData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/core";
import type { Format } from "../../workbook/sheet";

const ALIGN = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const VERTICAL_ALIGN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };

export function styleOf(format: Format): IStyleData {
  const { numberFormat, bold, italic, fontSize, color, fill, align, verticalAlign, wrap, borderTop, borderBottom } =
    format;
  const line = (rgb: string): IBorderStyleData => ({ s: BorderStyleTypes.THIN, cl: { rgb } });
  return {
    ...(numberFormat && { n: { pattern: numberFormat } }),
    ...(bold && { bl: 1 }),
    ...(italic && { it: 1 }),
    ...(fontSize && { fs: fontSize }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: ALIGN[align] }),
    ...(verticalAlign && { vt: VERTICAL_ALIGN[verticalAlign] }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...((borderTop ?? borderBottom) && {
      bd: { ...(borderTop && { t: line(borderTop) }), ...(borderBottom && { b: line(borderBottom) }) },
    }),
  };
}
