/** Where the keyboard's focus is, and where it goes back to. */

const TEXT_FIELD =
  'textarea, [contenteditable]:not([contenteditable=false]), input:not([type=checkbox], [type=radio], [type=range], [type=button], [type=submit], [type=file], [type=color])';
const CONTROL =
  'button, a[href], input, select, summary, [role=listbox], [role=tree], [role=grid], [role=tablist], [role=slider], [role=separator]';
const FOCUSABLE =
  ':is(button, a[href], input, select, textarea, summary, [tabindex]):not(:disabled, [tabindex="-1"], [hidden])';

export type FocusKind = 'overlay' | 'text' | 'control' | 'work';

/** `instanceof` would fail for the elements of another window. */
export function isElement(target: EventTarget | null): target is HTMLElement {
  return target !== null && 'closest' in target;
}

export function focusKindOf(element: Element): FocusKind {
  if (element.closest('[role=dialog], [role=alertdialog], [role=menu]')) return 'overlay';
  if (element.closest(TEXT_FIELD)) return 'text';
  // A list that declares a scope of keys is a view, and wants its commands.
  return element.closest(`${CONTROL}, [data-keys]`)?.matches(':not([data-keys])') ? 'control' : 'work';
}

const isShown = (element: Element): boolean => element.getClientRects().length > 0;

let lastView: HTMLElement | null = null;
let pointing = false;

export function trackFocus(host: Window): void {
  host.addEventListener('pointerdown', () => (pointing = true), true);
  host.addEventListener('keydown', () => (pointing = false), true);
  host.addEventListener('focusin', ({ target }) => {
    if (isElement(target) && target.matches('[data-keys]')) lastView = target;
  });
}

export function focusSignal(): void {
  document.querySelector<HTMLElement>('[data-keys~=signal]')?.focus({ preventScroll: true });
}

/** Gives the keys back to the view that had them last. */
export function focusWork(): void {
  if (lastView?.ownerDocument === document && isShown(lastView)) lastView.focus({ preventScroll: true });
  else focusSignal();
}

/** Whoever clicks a control expects Space to play afterwards; whoever tabs to it expects to stay. */
export function focusWorkAfterClick(): void {
  if (pointing) focusWork();
}

/** Whether moving the focus now would interrupt the user. */
export function focusIsBusy(): boolean {
  const kind = focusKindOf(document.activeElement ?? document.body);
  return kind === 'overlay' || kind === 'text' || (kind === 'control' && !pointing);
}

/** Moves the focus to the next or previous `[data-region]` that has something to focus. */
export function focusRegion(step: 1 | -1): void {
  const stops = [...document.querySelectorAll('[data-region]')].flatMap((region) => {
    const inside = (selector: string): HTMLElement | undefined =>
      [...region.querySelectorAll<HTMLElement>(selector)].find(isShown);
    const entry = inside('[data-keys]') ?? inside('[role=listbox]') ?? inside(FOCUSABLE);
    return entry ? [{ region, entry }] : [];
  });
  const here = stops.findLastIndex(({ region }) => region.contains(document.activeElement));
  stops.at((here < 0 ? Math.min(step, 0) : here + step) % stops.length)?.entry.focus();
}
