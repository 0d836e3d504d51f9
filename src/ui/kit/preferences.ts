const PREFIX = 'tierline.';

/** A remembered choice, or `fallback` if there is none, it fails `accept`, or storage is denied. */
export function recall<T>(key: string, accept: (value: unknown) => value is T, fallback: T): T {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null');
    return accept(value) ? value : fallback;
  } catch {
    return fallback;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // The choice still holds for this visit, and the status bar reports storage that fails.
  }
}

export function oneOf<T>(choices: readonly T[]): (value: unknown) => value is T {
  return (value): value is T => choices.some((choice) => choice === value);
}
