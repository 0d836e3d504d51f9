import { installKeys } from '../commands/dispatch.ts';
import { typeIntoLabel } from '../editing/typing.ts';
import { useAppearance } from '../kit/appearance.ts';
import { notify } from '../kit/notices.ts';
import { usePanels } from './panels.ts';

const STYLES = 'style, link[rel=stylesheet]';

/** Moves the companion view into a window that has this page's styles and keys. */
export function openOwnWindow(): void {
  const opened = window.open('', '_blank', 'popup,width=1000,height=700');
  if (!opened)
    return notify('The browser blocked the window. Allow pop-ups for this page and try again.', 'error');
  const { head, documentElement } = opened.document;

  // A view's styles arrive with its code, which may load later.
  const copied = new WeakSet<Element>();
  const copyLook = (): void => {
    documentElement.dataset.theme = useAppearance.getState().theme;
    for (const style of document.head.querySelectorAll(STYLES)) {
      if (copied.has(style)) continue;
      copied.add(style);
      const copy = opened.document.importNode(style, true);
      if (style instanceof HTMLLinkElement) copy.setAttribute('href', style.href);
      head.append(copy);
    }
  };
  copyLook();
  const observer = new MutationObserver(copyLook);
  observer.observe(document.head, { childList: true });
  const stopFollowingTheme = useAppearance.subscribe(copyLook);

  documentElement.lang = document.documentElement.lang;
  installKeys(opened, typeIntoLabel);
  opened.addEventListener('pagehide', () => {
    observer.disconnect();
    stopFollowingTheme();
    if (usePanels.getState().ownWindow === opened) usePanels.setState({ ownWindow: null });
  });
  usePanels.setState({ ownWindow: opened, maximised: false });
}
