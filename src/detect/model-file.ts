/**
 * A model file is the line `tierline-model VERSION`, a checksum of the rest, and then deflated: the length of a
 * JSON text, the text, and the little-endian arrays that it points to.
 */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import * as z from 'zod/mini';
import { mix } from './learning/numbers.ts';
import { DetectorError, type Model } from './model.ts';

const VERSION = 1;
const ARRAYS = { Int8Array, Uint8Array, Int32Array, Float32Array };

const [octets, floats] = [z.instanceof(Uint8Array), z.instanceof(Float32Array)];
const ngrams = z.object({ keys: z.instanceof(Int32Array), costs: octets, backoffs: octets });
const weights = z.object({ features: z.instanceof(Int8Array), transitions: floats });
const classifier = z.object({ subtypes: z.array(z.string()).check(z.minLength(1)), weights });
const sources = z.object({ words: ngrams, classes: ngrams, trees: z.array(floats) });
const detectors = z.object({ sources, maxent: weights, crf: weights, classifier });
const schema = z.object({
  about: z.object({
    recordings: z.number(),
    words: z.number(),
    usesAudio: z.boolean(),
    credit: z.optional(z.string()),
  }),
  lexicon: z.object({
    words: z.array(z.string()),
    fine: octets,
    coarse: octets,
    shares: floats,
    lengths: floats,
    habits: octets,
  }),
  su: detectors,
  edit: z.optional(detectors),
  filler: z.optional(z.extend(classifier, { leans: z.optional(z.boolean()) })),
  tagger: z.optional(
    z.object({ embeddings: z.instanceof(Int8Array), layers: z.array(floats), leanings: z.optional(floats) }),
  ),
  spans: z.optional(
    z.object({ vectors: z.instanceof(Int8Array), scorer: z.object({ hidden: floats, top: floats }) }),
  ),
  fillerTrees: z.optional(
    z.object({
      suspects: z.object({ ids: z.instanceof(Int32Array), rates: floats }),
      trees: z.object({ columns: octets, sets: octets, leaves: floats }),
    }),
  ),
});
const pointer = z.object({
  array: z.enum(['Int8Array', 'Uint8Array', 'Int32Array', 'Float32Array', 'steps']),
  from: z.int(),
  to: z.int(),
});

export function writeModel(model: Model): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let size = 0;
  const text = strToU8(
    JSON.stringify(model, (_, value: unknown) => {
      if (!ArrayBuffer.isView(value)) return value;
      if (value instanceof Int32Array) {
        arrays.push(toSteps(value));
        return { array: 'steps', from: size, to: (size += value.byteLength) };
      }
      arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return { array: value.constructor.name, from: size, to: (size += value.byteLength) };
    }),
  );
  const body = deflateSync(joined([bytesOf(text.length), text, ...arrays]));
  return joined([strToU8(`tierline-model ${VERSION}\n`), bytesOf(checksumOf(body)), body]);
}

/** Throws a `DetectorError` for anything but a whole model of this version. */
export function readModel(bytes: Uint8Array): Model {
  const [line, version] = /^tierline-model (\d+)\n/.exec(strFromU8(bytes.subarray(0, 32), true)) ?? [];
  if (line === undefined) throw new DetectorError('this is not a Tierline model');
  if (Number(version) !== VERSION) {
    const remedy = Number(version) > VERSION ? 'it needs a newer Tierline' : 'train it again';
    throw new DetectorError(
      `the model is of version ${version}, and this Tierline reads version ${VERSION}; ${remedy}`,
    );
  }
  try {
    const body = bytes.subarray(line.length + 4);
    if (numberAt(bytes, line.length) !== checksumOf(body)) throw new RangeError('The checksum differs');
    const whole = inflateSync(body);
    const start = 4 + numberAt(whole, 0);
    const data: unknown = JSON.parse(strFromU8(whole.subarray(4, start)), (_, value: unknown) => {
      if (typeof value !== 'object' || value === null || !('array' in value)) return value;
      const { array, from, to } = pointer.parse(value);
      const part = whole.slice(start + from, start + to);
      return array === 'steps' ? fromSteps(part) : new ARRAYS[array](part.buffer);
    });
    return schema.parse(data);
  } catch (cause) {
    throw new DetectorError('the model is damaged or cut short', { cause });
  }
}

/** Sorted hashes deflate well as the steps between them, with all first bytes together, then all second bytes. */
function toSteps(values: Int32Array): Uint8Array {
  const { length } = values;
  return new Uint8Array(4 * length).map((_, at) => {
    const step = (values[at % length] ?? 0) - (values[(at % length) - 1] ?? 0);
    return step >> (8 * Math.floor(at / length));
  });
}

function fromSteps(bytes: Uint8Array): Int32Array {
  const values = new Int32Array(bytes.length / 4);
  for (let at = 0, value = 0; at < values.length; at++) {
    for (let byte = 0; byte < 4; byte++)
      value = (value + ((bytes[byte * values.length + at] ?? 0) << (8 * byte))) | 0;
    values[at] = value;
  }
  return values;
}

const checksumOf = (bytes: Uint8Array): number => bytes.reduce(mix, bytes.length);
const bytesOf = (value: number): Uint8Array => new Uint8Array(Int32Array.of(value).buffer);
const numberAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getInt32(at, true);

function joined(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
