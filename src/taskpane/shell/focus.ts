/** Gives `element` the focus if the control that had it has been hidden or removed. */
export function catchFocus(element: HTMLElement | null): void {
  const holder = document.activeElement;
  if (document.hasFocus() && (holder === document.body || !holder?.getClientRects().length)) element?.focus();
}
