import {
  ADTS,
  type AudioSample,
  AudioSampleSink,
  BlobSource,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from 'mediabunny';
import { AudioError, type AudioFacts, type Samples, silence } from '../../signal/source.ts';
import { bytesOfBlob } from '../blob-bytes.ts';
import { mp3Padding, oggEnd } from './padding.ts';

export interface Packet {
  readonly first: number;
  readonly samples: Samples;
}

export interface Track {
  readonly facts: AudioFacts;
  /** Decoded packets in order, from some way before `first` until `end`. */
  decode(first: number, end: number): AsyncIterable<Packet>;
}

/** Decoders need this many seconds of what went before: MP3's bit reservoir, overlapping transforms. */
const PRE_ROLL = 0.6;
/** A stated duration may differ from the true one by the encoder's padding. */
const PADDING_SECONDS = 0.5;

/** A file's main audio track, with frame 0 at the first sample after the encoder's delay. */
export async function openTrack(blob: Blob, container: string): Promise<Track> {
  const formats = [MP4, QTFF, MATROSKA, WEBM, OGG, FLAC, MP3, ADTS];
  const input = new Input({ source: new BlobSource(blob), formats });
  const track = await input.getPrimaryAudioTrack();
  if (!track) throw new AudioError(`no sound was found in this ${container} file`);
  const codec = (await track.getCodec())?.toUpperCase() ?? 'an unknown codec';
  if (!(await track.canDecode())) {
    const cause = isSecureContext ? 'this browser' : 'a page that is served without HTTPS';
    throw new AudioError(`${cause} cannot decode ${codec} in ${container}; convert it to WAV`);
  }
  const sink = new AudioSampleSink(track);
  const firstTime = await track.getFirstTimestamp();
  const origin = Math.max(0, firstTime);
  const { sampleRate, channels } = await decodedShape(sink);
  const duration = (await track.computeDuration()) - origin;
  const stated = ((await track.getDurationFromMetadata()) ?? 0) - origin;
  let frames = Math.round(duration * sampleRate);
  // Without a tag, the stated duration of a bare stream is only a guess from its size.
  let statesDuration = container !== 'AAC';
  if (container === 'MP3') {
    const padding = await mp3Padding(bytesOfBlob(blob));
    statesDuration = padding !== undefined;
    frames -= padding ?? 0;
  } else if (container === 'Ogg') {
    const preSkip = codec === 'OPUS' ? origin - firstTime : 0;
    const end = ((await oggEnd(bytesOfBlob(blob))) ?? Infinity) - Math.round((origin + preSkip) * sampleRate);
    if (end < frames && end > frames - PADDING_SECONDS * sampleRate) frames = end;
  }
  if (frames <= 0) throw new AudioError('it holds no samples');
  const warnings =
    statesDuration && stated > duration + PADDING_SECONDS
      ? [`it is cut short: it holds ${duration.toFixed(3)} s of the ${stated.toFixed(3)} s in its header`]
      : [];
  const encoding = codec === container ? codec : `${container}, ${codec}`;
  return {
    facts: { sampleRate, channels, frames, encoding, costly: true, warnings },
    async *decode(first, end) {
      const start = first / sampleRate - PRE_ROLL;
      for await (const sample of sink.samples(
        start > 0 ? origin + start : undefined,
        origin + end / sampleRate,
      )) {
        const packet = {
          first: Math.round((sample.timestamp - origin) * sampleRate),
          samples: planes(sample, channels),
        };
        const rate = sample.sampleRate;
        sample.close();
        if (rate !== sampleRate) throw new AudioError('its sample rate changes midway; convert it to WAV');
        yield packet;
      }
    },
  };
}

/** The container's word is not enough: HE-AAC decodes to twice the rate, and may turn mono to stereo. */
async function decodedShape(sink: AudioSampleSink): Promise<Pick<AudioFacts, 'sampleRate' | 'channels'>> {
  for await (const sample of sink.samples()) {
    const shape = { sampleRate: sample.sampleRate, channels: sample.numberOfChannels };
    sample.close();
    return shape;
  }
  throw new AudioError('it holds no samples');
}

function planes(sample: AudioSample, channels: number): Samples {
  const samples = silence(channels, sample.numberOfFrames);
  samples.forEach((channel, index) =>
    sample.copyTo(channel, {
      planeIndex: Math.min(index, sample.numberOfChannels - 1),
      format: 'f32-planar',
    }),
  );
  return samples;
}
