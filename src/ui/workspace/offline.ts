/** Long enough for the first screen, and the files that it opens, to have had the connection. */
const START_AFTER_MS = 2000;

/** Has the service worker fetch the rest of the site, once the page is idle. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  const register = async (): Promise<unknown> =>
    navigator.serviceWorker.register(new URL('service-worker.js', document.baseURI));
  // Without it, as on plain http or where storage is denied, the site still works online.
  const attempt = (): void => void register().catch(() => undefined);
  setTimeout(
    () => ('requestIdleCallback' in window ? requestIdleCallback(attempt, { timeout: 10_000 }) : attempt()),
    START_AFTER_MS,
  );
}
