import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { messageOf } from '../kit/notices.ts';
import { recall, remember } from '../kit/preferences.ts';
import { isEncryptedOrLocal, parseAddress, USUAL_ADDRESS } from './address.ts';
import { Connection } from './connection.ts';
import { join } from './joining.ts';
import { useServer } from './server-store.ts';

const LAST_ADDRESS = 'emuServer';

/** The only place that opens a connection. */
export function ConnectDialog(): ReactNode {
  const form = useId();
  const suggested = useServer((state) => state.suggested);
  const [text, setText] = useState(
    () => suggested ?? recall(LAST_ADDRESS, (value) => typeof value === 'string', USUAL_ADDRESS),
  );
  const [user, setUser] = useState<{ readonly name: string; readonly password: string } | null>(null);
  const [busy, setBusy] = useState(false);
  const [fault, setFault] = useState('');
  const pending = useRef<Connection>(null);
  useEffect(() => () => pending.current?.close(), []);
  const address = parseAddress(text);

  const connect = async (to: URL): Promise<void> => {
    const connection = (pending.current = new Connection(to));
    if (await connection.greet()) {
      if (!user) return setUser({ name: '', password: '' });
      await connection.logOn(user.name, user.password);
    }
    await join(connection);
    pending.current = null;
    remember(LAST_ADDRESS, to.origin + to.pathname.replace(/\/$/, ''));
    useServer.setState({ suggested: null });
    closeDialog();
  };
  const submit = async (): Promise<void> => {
    if (busy) return;
    if (!address) return setFault(`An address looks like ${USUAL_ADDRESS} or wss://host/database.`);
    setBusy(true);
    setFault('');
    await connect(address).catch((error: unknown) =>
      setFault(`Not connected to ${address.host}: ${messageOf(error)}`),
    );
    pending.current?.close();
    setBusy(false);
  };
  const footer = (
    <>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
      <button type="submit" form={form} className="button primary">
        {busy ? 'Connecting…' : 'Connect'}
      </button>
    </>
  );
  return (
    <Dialog title="Connect to an EMU server" width={480} footer={footer}>
      <form
        id={form}
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        <label>
          <span>Address</span>
          <input
            autoFocus
            spellCheck={false}
            readOnly={busy}
            value={text}
            onChange={({ target }) => {
              setText(target.value);
              // One server's password must not go to another.
              setUser(null);
            }}
          />
        </label>
        {user && (
          <>
            <label>
              <span>User name</span>
              <input
                autoFocus
                autoComplete="username"
                value={user.name}
                onChange={({ target }) => setUser({ ...user, name: target.value })}
              />
            </label>
            <label>
              <span>Password</span>
              <input
                type="password"
                autoComplete="current-password"
                value={user.password}
                onChange={({ target }) => setUser({ ...user, password: target.value })}
              />
            </label>
          </>
        )}
      </form>
      {text === suggested && (
        <p className="callout warning">This address came with a link. Connect only if you know it.</p>
      )}
      {user && address && !isEncryptedOrLocal(address) && (
        <p className="callout warning">The password would travel unencrypted. Use wss:// if you can.</p>
      )}
      {fault && (
        <p className="callout error" role="alert">
          {fault}
        </p>
      )}
      <p className="soft">
        {user ? (
          'This server asks who you are. The password is not stored.'
        ) : (
          <>
            In R, run <code>serve(db, autoOpenURL = "", useViewer = FALSE)</code> first.
          </>
        )}
      </p>
    </Dialog>
  );
}
