export const VIDEO_EXTENSIONS = ['mp4', 'm4v', 'mov', 'webm', 'mkv'] as const;

const stemOf = (path: string): string => path.replace(/\.[^./]*$/, '').normalize();

export function isVideoName(name: string): boolean {
  return VIDEO_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** A video beside audio of the same name is that recording's picture, and no recording of its own. */
export function withoutPictures<T extends { readonly name: string }>(media: readonly T[]): T[] {
  const sounds = new Set(media.flatMap(({ name }) => (isVideoName(name) ? [] : stemOf(name))));
  return media.filter(({ name }) => !isVideoName(name) || !sounds.has(stemOf(name)));
}
