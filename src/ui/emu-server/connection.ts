/** The requests and answers of the EMU-webApp websocket protocol. */
import { isObject } from '../../formats/native/shape.ts';

const PROTOCOL = { name: 'EMU-webApp-websocket-protocol', version: '0.0.2' };
const PATIENCE_MS = 120_000;
const GONE = 'the connection to the server is closed';

type Answer = Readonly<Record<string, unknown>>;

export class Connection {
  readonly address: URL;
  /** Called once, if the server goes before `close`. */
  onLost = (): void => {};
  private readonly socket: WebSocket;
  private readonly opened: Promise<void>;
  private readonly waiting = new Map<string, (outcome: Answer | Error) => void>();
  private asked = 0;

  constructor(address: URL) {
    this.address = address;
    this.socket = new WebSocket(address);
    this.socket.binaryType = 'arraybuffer';
    this.socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) =>
      this.receive(typeof data === 'string' ? data : new TextDecoder().decode(data));
    this.opened = new Promise((resolve, reject) => {
      this.socket.onopen = () => resolve();
      this.socket.onclose = () => {
        reject(new Error('no server answers there. Is serve() running in R?'));
        this.failAll(GONE);
        this.onLost();
      };
    });
  }

  /** Checks the protocol. Gives whether the server wants a user name and password. */
  async greet(): Promise<boolean> {
    await this.opened;
    const spoken = await this.ask('GETPROTOCOL');
    if (!isObject(spoken) || spoken.protocol !== PROTOCOL.name)
      throw new Error('the server does not speak the protocol of the EMU-webApp');
    if (spoken.version !== PROTOCOL.version)
      throw new Error(`the server speaks version ${String(spoken.version)}, not ${PROTOCOL.version}`);
    return (await this.ask('GETDOUSERMANAGEMENT')) === 'YES';
  }

  async logOn(userName: string, pwd: string): Promise<void> {
    // The protocol's description has these under `data`; the EMU-webApp sends them beside `type`.
    const verdict = await this.ask('LOGONUSER', { userName, pwd, data: { userName, pwd } });
    if (verdict === 'BADUSERNAME') throw new Error('the server does not know that user');
    if (verdict === 'BADPASSWORD') throw new Error('the password is wrong');
    if (verdict !== 'LOGGEDON') throw new Error(`the server says: ${String(verdict)}`);
  }

  /** Gives the answer's `data`. */
  async ask(type: string, fields: object = {}): Promise<unknown> {
    if (!this.isOpen) throw new Error(GONE);
    const callbackID = `00000000-0000-4000-8000-${String(++this.asked).padStart(12, '0')}`;
    const outcome = await new Promise<Answer | Error>((resolve) => {
      const settle = (result: Answer | Error): void => {
        clearTimeout(timer);
        this.waiting.delete(callbackID);
        resolve(result);
      };
      const timer = setTimeout(() => settle(new Error('the server gave no answer in time')), PATIENCE_MS);
      this.waiting.set(callbackID, settle);
      this.socket.send(JSON.stringify({ type, ...fields, callbackID }));
    });
    if (outcome instanceof Error) throw outcome;
    const status = isObject(outcome.status) ? outcome.status : {};
    if (status.type === 'SUCCESS') return outcome.data;
    const reason = status.message ?? status.details;
    throw new Error(`the server refused${typeof reason === 'string' && reason ? ` (${reason})` : ''}`);
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  close(): void {
    this.onLost = () => {};
    this.ask('DISCONNECTWARNING').catch(() => undefined);
    this.socket.close();
  }

  private receive(text: string): void {
    let answer: unknown;
    try {
      answer = JSON.parse(text);
    } catch {
      return this.failAll('the server’s answer is not JSON');
    }
    if (isObject(answer) && typeof answer.callbackID === 'string')
      this.waiting.get(answer.callbackID)?.(answer);
    else this.failAll('the server’s answer names no request');
  }

  private failAll(cause: string): void {
    for (const settle of [...this.waiting.values()]) settle(new Error(cause));
  }
}
