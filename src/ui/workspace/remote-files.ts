/** Files that come from the site itself: the demo, and the paths given to `tierline`. */
import { FILES_PATH, isServedList } from '../../corpus/served.ts';
import { sourceOf } from '../../corpus/source.ts';
import { list, string } from '../../formats/native/shape.ts';
import { notify } from '../kit/notices.ts';
import { inTurn, openSources } from './open-files.tsx';

async function get(path: string, token?: string): Promise<Response> {
  const response = await fetch(new URL(path, document.baseURI), {
    headers: token ? { Authorization: `Bearer ${token}` } : {},
  });
  if (response.status === 401)
    throw new Error('this address is from an earlier run; use the one that tierline printed');
  if (!response.ok) throw new Error(`${path} gave status ${response.status}`);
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
  const sources = files.map((facts, place) => ({
    ...facts,
    content: async () => (await get(`${FILES_PATH}/${place}`, token)).blob(),
  }));
  await openSources(sources, { storeAhead: false });
}
