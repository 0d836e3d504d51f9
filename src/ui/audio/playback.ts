import { type ChannelChoice, chosen, lengthOf, mixDown, type Samples, silence } from '../../signal/source.ts';
import { stretch } from '../../signal/stretch.ts';
import type { OpenAudio } from './audio-store.ts';

export interface Programme {
  readonly audio: OpenAudio;
  readonly channel: ChannelChoice;
  readonly speed: number;
  /** The frames to play, from `first` up to `end`. The first pass begins at `resume`. */
  readonly first: number;
  readonly end: number;
  readonly resume: number;
}

/** A buffer on the audio clock. Its times count the context's frames. */
interface Cue {
  readonly node: AudioBufferSourceNode;
  readonly at: number;
  readonly length: number;
  /** The recording's frame that is heard at `at`. */
  readonly frame: number;
  readonly pass: number;
}

const CHUNK_SECONDS = 2;
const AHEAD_SECONDS = 3;
const LEAD_SECONDS = 0.03;
const POLL_MS = 15;
/** A loop shorter than this is repeated within one buffer. */
const SHORTEST_LOOP_SECONDS = 0.05;

/** One stretch being played, as buffers that follow each other frame for frame on the audio clock. */
export class Playback {
  readonly programme: Programme;
  private readonly context: AudioContext;
  private readonly looping: () => boolean;
  private cues: Cue[] = [];
  private stopped = false;
  /** Passes after this one have been called off. */
  private lastPass = Infinity;

  constructor(context: AudioContext, programme: Programme, looping: () => boolean) {
    this.context = context;
    this.programme = programme;
    this.looping = looping;
  }

  /** Settles when the last sample has been played, or after `stop`. */
  async run(): Promise<void> {
    const { first, resume, speed } = this.programme;
    for (let pass = 0; ; pass++) {
      let frame = pass === 0 ? resume : first;
      for await (const block of this.blocks(frame)) {
        await this.waitWhile(() => this.queuedSeconds() > AHEAD_SECONDS && pass <= this.lastPass);
        if (this.stopped) return;
        if (pass > this.lastPass) break;
        this.schedule(pass > 0 ? this.repeated(block) : block, frame, pass);
        frame += lengthOf(block) * speed;
      }
      await this.waitWhile(() => !this.looping() && this.queuedSeconds() > 0);
      if (this.stopped || !this.looping()) return;
      this.lastPass = Infinity;
    }
  }

  /** The frame of the recording that is being heard. */
  position(): number {
    const { first, end, resume, speed } = this.programme;
    const heard = this.now() - (this.context.outputLatency || 0) * this.context.sampleRate;
    const cue = this.cues.findLast(({ at }) => at <= heard);
    if (!cue) return this.cues[0]?.frame ?? resume;
    const frame = cue.frame + (Math.min(heard - cue.at, cue.length) / this.rateRatio()) * speed;
    return cue.pass > 0 && frame > end ? first + ((frame - first) % (end - first)) : Math.min(frame, end);
  }

  /** Lets the pass that is being heard be the last. */
  finishPass(): void {
    const lastPass = this.cues.findLast(({ at }) => at <= this.now())?.pass ?? 0;
    for (const cue of this.cues) if (cue.pass > lastPass) cue.node.stop();
    this.cues = this.cues.filter(({ pass }) => pass <= lastPass);
    this.lastPass = lastPass;
  }

  stop(): void {
    this.stopped = true;
    for (const { node } of this.cues) node.stop();
    this.cues = [];
  }

  private async *blocks(from: number): AsyncGenerator<Samples> {
    const { audio, channel, end, speed } = this.programme;
    const read = async (first: number, count: number): Promise<Samples> => {
      const samples = chosen(await audio.connection.call((worker) => worker.read(first, count)), channel);
      // The browser would take more than two channels for surround sound, and drop some.
      return samples.length > 2 ? [mixDown(samples)] : samples;
    };
    if (speed !== 1) return yield* stretch(read, from, end, speed, audio.sampleRate);
    const size = Math.round(CHUNK_SECONDS * audio.sampleRate);
    for (let at = from; at < end; at += size) yield await read(at, Math.min(size, end - at));
  }

  private repeated(block: Samples): Samples {
    const { audio, first, end, speed } = this.programme;
    const times = Math.ceil((SHORTEST_LOOP_SECONDS * audio.sampleRate * speed) / (end - first));
    if (times <= 1) return block;
    const length = lengthOf(block);
    const whole = silence(block.length, length * times);
    for (let i = 0; i < times; i++) block.forEach((channel, index) => whole[index]?.set(channel, i * length));
    return whole;
  }

  private schedule(block: Samples, frame: number, pass: number): void {
    const { context } = this;
    const ratio = this.rateRatio();
    const length = lengthOf(block);
    const buffer = context.createBuffer(block.length, length, context.sampleRate);
    block.forEach((channel, index) => buffer.copyToChannel(channel, index));
    const node = new AudioBufferSourceNode(context, { buffer, playbackRate: 1 / ratio });
    node.connect(context.destination);
    const now = this.now();
    const at =
      this.queuedSeconds() > 0 ? this.queueEnd() : Math.ceil(now + LEAD_SECONDS * context.sampleRate);
    node.start(at / context.sampleRate);
    this.cues = this.cues.filter((cue) => cue.at + cue.length > now - context.sampleRate);
    this.cues.push({ node, at, length: length * ratio, frame, pass });
  }

  /** The context's frames to one of the recording's: 1, unless the browser refused the recording's rate. */
  private rateRatio(): number {
    return this.context.sampleRate / this.programme.audio.sampleRate;
  }

  private now(): number {
    return this.context.currentTime * this.context.sampleRate;
  }

  private queueEnd(): number {
    const last = this.cues.at(-1);
    return last ? last.at + last.length : 0;
  }

  private queuedSeconds(): number {
    return (this.queueEnd() - this.now()) / this.context.sampleRate;
  }

  private async waitWhile(condition: () => boolean): Promise<void> {
    while (!this.stopped && condition()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
