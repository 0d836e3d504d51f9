import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { digestOf } from '../../formats/digest.ts';
import { startServer } from './server.ts';
import { findFiles } from './shared-files.ts';

const root = mkdtempSync(join(tmpdir(), 'tierline-server-'));
const warnings: string[] = [];
let running: Awaited<ReturnType<typeof startServer>>;
let authorization: string;

beforeAll(async () => {
  for (const folder of ['site', 'corpus']) mkdirSync(join(root, folder));
  writeFileSync(join(root, 'site/index.html'), 'the page');
  writeFileSync(join(root, 'private.txt'), 'private');
  writeFileSync(join(root, 'corpus/a.ctm'), '0123456789');
  writeFileSync(join(root, 'corpus/b.dat'), 'RIFF\0\0\0\0WAVEfmt ');
  writeFileSync(join(root, 'corpus/.hidden'), '');
  symlinkSync(join(root, 'private.txt'), join(root, 'corpus/outside.ctm'));
  symlinkSync(join(root, 'corpus'), join(root, 'corpus/loop'));
  symlinkSync(root, join(root, 'corpus/.up'));
  const files = findFiles([join(root, 'corpus')], (text) => warnings.push(text));
  running = await startServer({ site: join(root, 'site'), files, roots: [join(root, 'corpus')], port: 0 });
  authorization = `Bearer ${new URL(running.url).searchParams.get('token')}`;
});

afterAll(() => {
  running.server.close();
  rmSync(root, { recursive: true });
});

function ask(path: string, headers = {}, method = 'GET', body = '') {
  return new Promise<{ status?: number; body: string }>((resolve, reject) => {
    const options = { path, headers, method, agent: false };
    request(running.url, options, async (response) =>
      resolve({ status: response.statusCode, body: (await response.toArray()).join('') }),
    )
      .on('error', reject)
      .end(body);
  });
}

test('serves the site on the loopback address', async () => {
  expect(running.server.address()).toMatchObject({ address: '127.0.0.1' });
  expect(await ask('/')).toEqual({ status: 200, body: 'the page' });
});

test('lists the files, knows audio by content, and leaves out hidden files and links that lead outside', async () => {
  const files = JSON.parse((await ask('/api/files', { authorization })).body);
  expect(files.map((file) => [basename(file.name), 'audioDigest' in file])).toEqual([
    ['a.ctm', false],
    ['b.dat', true],
  ]);
  expect(warnings).toEqual([expect.stringContaining('outside.ctm')]);
});

test.each([
  ['no token', {}, 401],
  ['a wrong token', { authorization: `Bearer ${'0'.repeat(32)}` }, 401],
])('refuses the files with %s', async (_, headers, status) => {
  expect((await ask('/api/files', headers)).status).toBe(status);
  expect((await ask('/api/files/0', headers)).status).toBe(status);
});

test('refuses another host, another origin and writing by number', async () => {
  expect((await ask('/api/files/0', { authorization, host: 'example.test' })).status).toBe(403);
  expect((await ask('/api/files/0', { authorization, origin: 'http://example.test' })).status).toBe(403);
  expect((await ask('/api/files/0', { authorization }, 'PUT')).status).toBe(405);
});

test.each([
  '/../private.txt',
  '/..%2fprivate.txt',
  '/api/files/..%2f..%2fprivate.txt',
  '/api/files/length',
  '/%',
])('gives nothing for %s', async (path) => expect((await ask(path, { authorization })).status).toBe(404));

test.each([
  ['bytes=2-4', 206, '234'],
  ['bytes=7-', 206, '789'],
  ['bytes=-2', 206, '89'],
  ['bytes=8-99', 206, '89'],
  ['lines=1', 200, '0123456789'],
  ['bytes=10-', 416, 'The range lies outside the file\n'],
])('answers the range %s', async (range, status, body) => {
  expect(await ask('/api/files/0', { authorization, range })).toEqual({ status, body });
});

const put = (name: string, body: string, headers = {}) =>
  ask(`/api/files?${new URLSearchParams({ name })}`, { authorization, ...headers }, 'PUT', body);
const NEW = { 'if-none-match': '*' };
const replacing = (text: string) => ({ 'if-match': `"${digestOf(Buffer.from(text))}"` });

test('writes a file only over the content that the page knows, and leaves no draft', async () => {
  const name = join(root, 'corpus/new.ctm');
  const { body: place } = await put(name, 'one', NEW);
  expect((await put(name, 'two', NEW)).status).toBe(412);
  expect((await put(name, 'two', replacing('other'))).status).toBe(412);
  expect((await put(name, 'two')).status).toBe(428);
  expect(readFileSync(name, 'utf8')).toBe('one');
  expect(await put(name, 'two', replacing('one'))).toEqual({ status: 200, body: place });
  expect((await ask(`/api/files/${place}`, { authorization })).body).toBe('two');
  expect(readdirSync(join(root, 'corpus')).filter((file) => file.endsWith('.tmp'))).toEqual([]);
});

test.each([
  [{ authorization: '' }, 401],
  [{ host: 'example.test' }, 403],
  [{ origin: 'http://example.test' }, 403],
])('refuses a write with %j', async (headers, status) => {
  expect((await put(join(root, 'corpus/c.ctm'), 'x', { ...NEW, ...headers })).status).toBe(status);
  expect(readdirSync(join(root, 'corpus'))).not.toContain('c.ctm');
});

test.each([
  'private.txt',
  'made.txt',
  'corpus/../made.txt',
  'corpus/outside.ctm',
  'corpus/.up/made.txt',
  'corpus/.hidden',
  'corpus/dangling',
  'corpus',
])('writes nothing to %s', async (name) => {
  if (name.endsWith('dangling')) symlinkSync(join(root, 'made.txt'), join(root, name));
  for (const headers of [NEW, replacing('private'), replacing('')])
    expect((await put(`${root}/${name}`, 'x', headers)).status).toBe(403);
  expect(readdirSync(root).sort()).toEqual(['corpus', 'private.txt', 'site']);
  expect(readFileSync(join(root, 'private.txt'), 'utf8')).toBe('private');
});

test('does not follow a link put in a file’s place later', async () => {
  rmSync(join(root, 'corpus/b.dat'));
  symlinkSync(join(root, 'private.txt'), join(root, 'corpus/b.dat'));
  expect((await ask('/api/files/1', { authorization })).status).toBe(404);
});
