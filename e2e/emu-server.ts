/** A server of the EMU-webApp websocket protocol on loopback, with a small database in memory. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { writeSsff } from '../src/signal/ssff.ts';
import { wavFile } from './support.ts';

const CONFIG = {
  name: 'lab',
  mediafileExtension: 'wav',
  ssffTrackDefinitions: [
    { name: 'FORMANTS', columnName: 'fm', fileExtension: 'fms' },
    { name: 'unsent', columnName: 'dft', fileExtension: 'dft' },
  ],
  levelDefinitions: [
    { name: 'word', type: 'SEGMENT', attributeDefinitions: [{ name: 'word', type: 'STRING' }] },
  ],
  linkDefinitions: [],
};
const AUDIO = wavFile('', { seconds: 2 }).buffer;
const values = Float64Array.from({ length: 400 }, (_, at) => (at % 2 ? 1500 : 500));
const FORMANTS = Buffer.from(writeSsff({ rate: 100, start: 0, columns: [{ name: 'fm', width: 2, values }] }));

export const annotationOf = (name: string, value: string) => ({
  name,
  annotates: `${name}.wav`,
  sampleRate: 16000,
  levels: [
    {
      name: 'word',
      type: 'SEGMENT',
      items: [{ id: 7, sampleStart: 3200, sampleDur: 15999, labels: [{ name: 'word', value }] }],
    },
  ],
  links: [],
});

export async function emuServer({ password = '', encoding = 'GETURL' } = {}) {
  const bundle = (session: string, name: string, label: string, comment = '') => ({
    entry: { session, name, comment, finishedEditing: false },
    annotation: annotationOf(name, label),
    formants: FORMANTS,
  });
  const bundles = [
    bundle('a', 'one', 'hello'),
    bundle('a', 'two', 'there', 'noisy'),
    bundle('b', 'two', 'again'),
  ];
  const http = createServer((request, response) => {
    state.fetched.push(request.url!);
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end(AUDIO);
  });
  const sockets = new WebSocketServer({ server: http });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(http.address() as AddressInfo).port}`;
  const drop = () => sockets.clients.forEach((socket) => socket.terminate());
  const state = {
    address: `ws://${host}`,
    mediaHost: host,
    bundles,
    /** Why saving is refused, if it is. */
    refusal: '',
    connections: 0,
    requests: [] as Record<string, string>[],
    fetched: [] as string[],
    drop,
    stop: () => (drop(), http.closeAllConnections(), http.close()),
  };
  const find = (session, name) =>
    bundles.find(({ entry }) => entry.session === session && entry.name === name)!;
  const answers = {
    GETPROTOCOL: () => ({ protocol: 'EMU-webApp-websocket-protocol', version: '0.0.2' }),
    GETDOUSERMANAGEMENT: () => (password ? 'YES' : 'NO'),
    LOGONUSER: ({ data: { userName, pwd } }) =>
      userName !== 'anna' ? 'BADUSERNAME' : pwd === password ? 'LOGGEDON' : 'BADPASSWORD',
    GETGLOBALDBCONFIG: () => CONFIG,
    GETBUNDLELIST: () => bundles.map(({ entry }) => entry),
    GETBUNDLE: ({ session, name }) => ({
      annotation: find(session, name).annotation,
      mediaFile: {
        encoding,
        data: encoding === 'BASE64' ? AUDIO.toString('base64') : `http://${state.mediaHost}?bundle=${name}`,
      },
      ssffFiles: [
        { fileExtension: 'fms', encoding: 'BASE64', data: find(session, name).formants.toString('base64') },
      ],
    }),
    SAVEBUNDLE: ({ data: { session, annotation, ssffFiles, comment, finishedEditing } }) => {
      if (state.refusal) throw new Error(state.refusal);
      const saved = find(session, annotation.name);
      saved.annotation = annotation;
      Object.assign(saved.entry, { comment, finishedEditing });
      for (const { data } of ssffFiles) saved.formants = Buffer.from(data, 'base64');
    },
    DISCONNECTWARNING: () => undefined,
  };
  sockets.on('connection', (socket) => {
    state.connections++;
    socket.on('message', (text) => {
      const request = JSON.parse(String(text));
      const reply = (fields) => socket.send(JSON.stringify({ callbackID: request.callbackID, ...fields }));
      state.requests.push(request);
      try {
        reply({ data: answers[request.type](request), status: { type: 'SUCCESS' } });
      } catch (error) {
        reply({ status: { type: 'ERROR', message: (error as Error).message } });
      }
    });
  });
  return state;
}
