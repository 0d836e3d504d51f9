import type { Page } from '@playwright/test';

/** A buffer that the page gave to the loudspeaker, and the frame of the audio clock at which it starts. */
export interface Played {
  at: number;
  rate: number;
  channels: number[][];
}

declare global {
  interface Window {
    audioWorker: Worker;
    played: { when: number; buffer: AudioBuffer }[];
  }
}

/** Keeps hold of the audio worker and of all that is played. Call it before the page loads. */
export async function watchAudio(page: Page): Promise<void> {
  await page.addInitScript(() => {
    window.played = [];
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when = 0) {
      window.played.push({ when, buffer: this.buffer! });
      start.call(this, when);
    };
    window.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        if (/\/audio[^/]*$/.test(String(url))) window.audioWorker = this;
      }
    };
  });
}

/** Takes what has been played since the last call. */
export function takePlayed(page: Page): Promise<Played[]> {
  return page.evaluate(() =>
    window.played.splice(0).map(({ when, buffer }) => ({
      at: Math.round(when * buffer.sampleRate),
      rate: buffer.sampleRate,
      channels: Array.from({ length: buffer.numberOfChannels }, (_, i) => [...buffer.getChannelData(i)]),
    })),
  );
}

/** Each channel's samples as the page's own audio worker reads them, asked for in Comlink's protocol. */
export function readFromWorker(page: Page, first: number, count: number): Promise<number[][]> {
  return page.evaluate(
    (values) =>
      new Promise<number[][]>((resolve) => {
        const id = crypto.randomUUID();
        window.audioWorker.addEventListener('message', ({ data }) => {
          if (data.id === id) resolve(data.value.map((channel: Float32Array) => [...channel]));
        });
        const argumentList = values.map((value) => ({ type: 'RAW', value }));
        window.audioWorker.postMessage({ id, type: 'APPLY', path: ['read'], argumentList });
      }),
    [first, count],
  );
}
