/** A file's name without its folders and without `.gz`, in NFC. */
export function baseName(fileName: string): string {
  const start = Math.max(fileName.lastIndexOf('/'), fileName.lastIndexOf('\\')) + 1;
  return fileName.slice(start).replace(/\.gz$/i, '').normalize('NFC');
}

/** The name by which a file pairs up with others: `calls/A1.TextGrid.gz` gives `A1`. */
export function stemOf(fileName: string): string {
  const base = baseName(fileName);
  return base.replace(/(\.(tierline|seglst|whisper)\.json|\.labels\.txt|_annot\.json|\.[^.]*)$/i, '') || base;
}

const MAX_NAME_BYTES = 200;

/** A recording's name as the stem of a file that stays in its folder and is legal on every system. */
export function safeFileName(recording: string): string {
  const legal = recording
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]/gu, '_')
    .replace(/^\.+/, (dots) => '_'.repeat(dots.length))
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_');
  const { read } = new TextEncoder().encodeInto(legal, new Uint8Array(MAX_NAME_BYTES));
  return legal.slice(0, read).replace(/[. ]$/, '_') || 'recording';
}
