import type { Graph } from '../../graph/graph.ts';
import { speakersOf } from '../../graph/speakers.ts';

/** Okabe and Ito's colours, which colour-blind readers can tell apart, then some of Paul Tol's. */
const COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#c7b91e',
  '#7a68c9',
  '#44aa99',
  '#aa4499',
];
export const NO_SPEAKER_COLOUR = '#7d8aa0';

/** The colour of the speaker at this place in the list; grey for -1. */
export function speakerColour(place: number): string {
  return COLOURS[place % COLOURS.length] ?? NO_SPEAKER_COLOUR;
}

/** A speaker's place in this list gives their colour and their number key. */
export function speakerNames(graph: Graph): string[] {
  return speakersOf(graph).map(({ name }) => name);
}
