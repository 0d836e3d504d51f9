/** Files that come from the site itself: the demo, and the paths given to `tierline`. */
import { Mount, type Writer } from '../../corpus/mount.ts';
import { FILES_PATH, isServedList } from '../../corpus/served.ts';
import { type Source, type SourceFacts, sourceOf } from '../../corpus/source.ts';
import { list, string } from '../../formats/native/shape.ts';
import { notify } from '../kit/notices.ts';
import { inTurn, openMount, isZip, openSources } from './open-files.tsx';

const CHANGED = 412;

async function get(
  path: string,
  token?: string,
  init: { method?: 'PUT'; body?: Blob; headers?: Record<string, string> } = {},
): Promise<Response> {
  const response = await fetch(new URL(path, document.baseURI), {
    ...init,
    headers: { ...init.headers, ...(token && { Authorization: `Bearer ${token}` }) },
  }).catch((error: unknown) => {
    throw token ? new Error('tierline is not running', { cause: error }) : error;
  });
  if (response.status === 401)
    throw new Error('this address is from an earlier run; use the one that tierline printed');
  if (init.method && !response.ok && response.status !== CHANGED)
    throw new Error((await response.text()).trim());
  if (!init.method && !response.ok) throw new Error(`${path} gave status ${response.status}`);
  return response;
}

export function openDemo(): Promise<void> {
  return inTurn(async () => {
    const names: unknown = await (await get('demo/index.json')).json();
    if (!list(string)(names)) return;
    const sources = names.map(async (name) => sourceOf(await (await get(`demo/${name}`)).blob(), name));
    await openSources(await Promise.all(sources));
    notify('The demo’s speech is synthesised.');
  });
}

/** The token in the address that `tierline PATH` prints. */
export function serverToken(): string | undefined {
  return new URLSearchParams(location.search).get('token') ?? undefined;
}

export async function openServedFiles(token: string): Promise<void> {
  const files: unknown = await (await get(FILES_PATH, token)).json();
  if (!isServedList(files)) return;
  const served = (facts: SourceFacts, place: number): Source => ({
    ...facts,
    content: async (limit) => {
      const headers: Record<string, string> =
        limit && facts.size > 0 ? { Range: `bytes=0-${limit - 1}` } : {};
      return (await get(`${FILES_PATH}/${place}`, token, { headers })).blob();
    },
  });
  const writer: Writer = async ({ path: name, bytes, replaces }) => {
    const response = await get(`${FILES_PATH}?${new URLSearchParams({ name })}`, token, {
      method: 'PUT',
      body: new Blob([new Uint8Array(bytes)]),
      headers: replaces === null ? { 'If-None-Match': '*' } : { 'If-Match': `"${replaces}"` },
    });
    if (response.status === CHANGED) return undefined;
    return served({ name, size: bytes.length, inFolder: true }, Number(await response.text()));
  };
  const sources = files.map(served);
  const zips = sources.filter(isZip);
  if (zips.length > 0) await openSources(zips);
  if (zips.length < sources.length)
    await openMount(
      new Mount(
        sources.filter((source) => !isZip(source)),
        writer,
      ),
      { storeAhead: false },
    );
}
