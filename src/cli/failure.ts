export const EXIT = { badInput: 1, badUsage: 2 } as const;

/** Ends a command with a message for the user, and no stack trace. */
export class Failure extends Error {
  readonly status: number;

  constructor(message: string, status: number = EXIT.badInput) {
    super(message);
    this.status = status;
  }
}

const CAUSES = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EISDIR', 'this is a folder'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'a file is in the way'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** Why a file could not be read or written, in plain words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ('code' in error && CAUSES.get(String(error.code))) || error.message;
}

/** Writes a line to standard error. Control characters in a file's name or content must not steer the terminal. */
export function tell(line: string): void {
  process.stderr.write(`${line.replace(/(?!\n)\p{Cc}/gu, '\ufffd')}\n`);
}
