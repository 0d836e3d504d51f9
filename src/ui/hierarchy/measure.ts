import { textWidth } from '../kit/text-width.ts';

export const FONT_SIZE = 12;
const PADDING = 8;
const NARROWEST = 18;
const MOST_CHARACTERS = 28;

export function clipped(text: string): string {
  const characters = text.length > MOST_CHARACTERS ? [...text] : [];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join('')}…` : text;
}

/** The width of the box round a label. */
export function boxWidth(text: string): number {
  return Math.max(NARROWEST, Math.ceil(textWidth(clipped(text)) * FONT_SIZE) + PADDING);
}
