/** What a server sends, as far as it is used. */
import { z } from 'zod';

// Its compiled checks need `eval`, which the content security policy forbids.
z.config({ jitless: true });

const pathPart = z.string().regex(/^[^/\\]+$/, 'should be a name without a slash');
const file = z.object({ encoding: z.enum(['BASE64', 'GETURL']), data: z.string() });

export const databaseShape = z.looseObject({
  name: z.string(),
  mediafileExtension: pathPart.default('wav'),
  ssffTrackDefinitions: z.array(z.looseObject({ fileExtension: pathPart })).default([]),
});

export const bundleListShape = z.array(
  z.object({
    name: pathPart,
    session: pathPart,
    comment: z.string().nullish(),
    finishedEditing: z.boolean().nullish(),
  }),
);

export const bundleShape = z.object({
  annotation: z.record(z.string(), z.unknown()),
  mediaFile: file,
  ssffFiles: z.array(file.extend({ fileExtension: z.string() })).default([]),
});

export type Entry = z.infer<typeof bundleListShape>[number];
export type Bundle = z.infer<typeof bundleShape>;
export type SentFile = z.infer<typeof file>;

export function checked<T>(shape: z.ZodType<T>, value: unknown, what: string): T {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message } = { path: [], message: '' }] = result.error.issues;
  throw new Error(
    `the server’s ${what} is faulty${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message}`,
  );
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}
