import type { KeyboardEvent } from "react";

/**
 * Moves the focus among the buttons of a strip, or of a grid so many `columns` wide.
 * Fluent's own helper for this adds hidden tab stops, which axe reports as a serious fault.
 */
export function moveByArrow(event: KeyboardEvent<HTMLElement>, columns?: number): void {
  const buttons = [...event.currentTarget.querySelectorAll("button")];
  const now = buttons.findIndex((button) => button === event.target);
  const width = columns ?? buttons.length;
  const rowStart = now - (now % width);
  const targets: Partial<Record<string, number>> = {
    ArrowLeft: rowStart + ((now + width - 1) % width),
    ArrowRight: rowStart + ((now + 1) % width),
    ArrowUp: now - width,
    ArrowDown: now + width,
    Home: rowStart,
    End: rowStart + width - 1,
  };
  const target = buttons[targets[event.key] ?? -1];
  if (!target) return;
  event.preventDefault();
  target.focus();
}
