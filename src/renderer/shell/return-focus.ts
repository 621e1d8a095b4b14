const DIALOG = '[aria-modal=true]';

/**
 * When the last dialog closes, gives the focus back to what opened it, or to `fallback` if that has
 * gone. Mantine does neither for a dialog that is unmounted, or whose opener is. Returns how to stop.
 */
export function returnFocusAfterDialogs(fallback: () => HTMLElement | null): () => void {
  let opener: HTMLElement | undefined;
  const closing = new MutationObserver(() => {
    if (document.querySelector(DIALOG)) return;
    closing.disconnect();
    for (const target of [opener, fallback()]) {
      if (document.activeElement === document.body) target?.focus({ preventScroll: true });
    }
  });
  const follow = ({ target }: FocusEvent): void => {
    if (!(target instanceof HTMLElement)) return;
    if (target.closest(DIALOG)) closing.observe(document.body, { childList: true, subtree: true });
    // A menu closes as its item opens the dialog, so the menu's button counts as the opener.
    else if (!target.closest('[role=menu]')) opener = target;
  };
  document.addEventListener('focusin', follow);
  return () => {
    document.removeEventListener('focusin', follow);
    closing.disconnect();
  };
}
