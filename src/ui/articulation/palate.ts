/** Electropalatography on the Reading palate: eight rows of eight electrodes, but six in the front row. */
import type { PluginPanel, Shown } from '../../plugins/plugin.ts';
import { caption, shape } from './drawing.ts';

const SIDE = 8;
const CELL = 20;
const MARGIN = 14;

function trackOf({ graph, trackNames }: Shown): string | undefined {
  const declared = graph.template.tracks.find(({ column }) => /^epg$/i.test(column));
  return declared?.name ?? trackNames.find((name) => /^epg( \(|$)/i.test(name));
}

/** Rows from front to back. A frame has a byte a row, the back one first, with its lowest bit on the left. */
export function contactsOf(frame: readonly number[]): boolean[][] {
  return frame
    .toReversed()
    .map((byte) => Array.from({ length: SIDE }, (_, bit) => ((byte >> bit) & 1) === 1));
}

export const palatePanel: PluginPanel = {
  title: 'Palate (EPG)',
  shows: (shown) => trackOf(shown) !== undefined,
  tracks: (shown) => [trackOf(shown) ?? ''],
  draw(element, view) {
    const name = trackOf(view) ?? '';
    const [track, frame] = [view.track(name), view.frame(name)];
    if (track?.width !== SIDE)
      return element.replaceChildren(
        caption(
          track
            ? `The track ${name} has ${track.width} values a frame, and a palate needs ${SIDE}.`
            : `The file of the track ${name} is not open.`,
        ),
      );
    const rows = contactsOf(frame ?? Array<number>(SIDE).fill(0));
    const electrodes = rows.flatMap((contacts, row) =>
      contacts.flatMap((contact, column) =>
        row === 0 && (column === 0 || column === SIDE - 1) ? [] : { contact, row, column },
      ),
    );
    const cells = electrodes.map(({ contact, row, column }) =>
      shape('rect', {
        class: contact ? 'electrode contact' : 'electrode',
        x: column * CELL + 1.5,
        y: MARGIN + row * CELL + 1.5,
        width: CELL - 3,
        height: CELL - 3,
        rx: 4,
      }),
    );
    const [width, height] = [SIDE * CELL, SIDE * CELL + 2 * MARGIN];
    const counts = rows.map((_, at) => electrodes.filter(({ contact, row }) => contact && row === at).length);
    const total = counts.reduce((sum, count) => sum + count);
    const label = `Contacts in each row, front to back: ${counts.join(' ')}`;
    element.replaceChildren(
      shape(
        'svg',
        { class: 'articulation palate', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': label },
        shape('text', { x: width / 2, y: 10 }, 'front'),
        ...cells,
        shape('text', { x: width / 2, y: height - 2 }, 'back'),
      ),
      caption(
        `${frame ? `${total} of ${electrodes.length} contacts` : 'No frame'} at ${view.time.toFixed(3)} s`,
      ),
    );
  },
};
