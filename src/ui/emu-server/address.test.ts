import { expect, test } from 'vitest';
import { fileAddressOn, folderFor, isEncryptedOrLocal, isOnServer, parseAddress } from './address.ts';

test('only websocket addresses are taken', () => {
  expect(parseAddress(' localhost:17890 ')?.href).toBe('ws://localhost:17890/');
  expect(parseAddress('wss://lab.example/ae')?.href).toBe('wss://lab.example/ae');
  for (const text of ['', 'http://lab.example', 'ws://', 'ws://anna:secret@lab.example', 'two words'])
    expect(parseAddress(text), text).toBeUndefined();
});

test('a file must lie on the host and port of the server', () => {
  const server = new URL('wss://lab.example:17890/ae');
  expect(fileAddressOn(server, 'https://lab.example:17890?bundle=a')?.search).toBe('?bundle=a');
  for (const text of [
    'https://lab.example/a.wav',
    'http://lab.example:17890/a.wav',
    'https://lab.example:17890@other.example/',
    'blob:https://lab.example:17890/a',
    'a.wav',
  ])
    expect(fileAddressOn(server, text), text).toBeUndefined();
});

test('a password is exposed only to a distant server without encryption', () => {
  const safe = ['ws://localhost:1', 'ws://127.0.0.1', 'wss://lab.example', 'ws://127.0.0.1.example'];
  expect(safe.map((text) => isEncryptedOrLocal(new URL(text)))).toEqual([true, true, true, false]);
});

test('a folder tells servers and databases apart, and holds no secret', () => {
  const folder = folderFor(new URL('wss://lab.example:1/dbs/ae/?token=secret'));
  expect(folder).toBe('ws:lab.example:1:dbs:ae');
  expect([isOnServer(folder), isOnServer('ae_emuDB/a.wav')]).toEqual([true, false]);
});
