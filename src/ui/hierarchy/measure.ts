export const FONT_SIZE = 12;
const PADDING = 8;
const NARROWEST = 18;
const MOST_CHARACTERS = 28;
const MOST_REMEMBERED = 20_000;

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null = null;

export function clipped(text: string): string {
  const characters = text.length > MOST_CHARACTERS ? [...text] : [];
  return characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS - 1).join('')}…` : text;
}

/** The width of the box round a label. */
export function boxWidth(text: string): number {
  let width = widths.get(text);
  if (width === undefined) {
    if (!context && (context = document.createElement('canvas').getContext('2d')))
      context.font = `${FONT_SIZE}px "Noto Sans", sans-serif`;
    if (widths.size > MOST_REMEMBERED) widths.clear();
    width = Math.max(NARROWEST, Math.ceil(context?.measureText(clipped(text)).width ?? 0) + PADDING);
    widths.set(text, width);
  }
  return width;
}
