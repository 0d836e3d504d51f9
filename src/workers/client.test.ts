import { expect, test, vi } from 'vitest';
import { WorkerClient } from './client.ts';

test('a worker is renewed only when no job waits on it', async () => {
  const workers = [];
  const client = new WorkerClient(() => {
    workers.push({ addEventListener: vi.fn(), postMessage: vi.fn(), terminate: vi.fn() });
    return workers.at(-1);
  });
  client.renewIfIdle();
  expect(workers).toHaveLength(0);

  let finish;
  const job = client.run(() => new Promise((resolve) => (finish = resolve)));
  client.renewIfIdle();
  expect(workers[0].terminate).not.toHaveBeenCalled();

  finish('read');
  expect(await job).toBe('read');
  client.renewIfIdle();
  expect(workers.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 0]);
});
