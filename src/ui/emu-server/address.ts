/** A server's address, and the paths that its bundles go by in the page. */

/** Where emuR's `serve()` listens unless it is told otherwise. */
export const USUAL_ADDRESS = 'ws://localhost:17890';

/** Reads `ws://host:port/path`, `wss://…` or a bare `host:port`. */
export function parseAddress(text: string): URL | undefined {
  const typed = text.trim();
  const full = typed.includes('://') ? typed : `ws://${typed}`;
  const url = URL.canParse(full) ? new URL(full) : undefined;
  return url && /^wss?:$/.test(url.protocol) && !url.username && !url.password && !url.hash ? url : undefined;
}

export function isEncryptedOrLocal({ protocol, hostname }: URL): boolean {
  return protocol === 'wss:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** A file's address, provided that it is on the host and port that the user gave, and no less protected. */
export function fileAddressOn(server: URL, text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const scheme = server.protocol === 'wss:' ? 'https:' : 'http:';
  return url?.protocol === scheme && url.host === server.host ? url : undefined;
}

/** The query is left out, since it may hold a secret. */
export function folderFor({ host, pathname }: URL): string {
  return `ws:${host}${pathname.replace(/\/+$/, '').replaceAll('/', ':')}`;
}

export function isOnServer(path: string | undefined): boolean {
  return path?.startsWith('ws:') ?? false;
}
