export const FONT_FAMILY = '"Noto Sans", system-ui, sans-serif';

const MEASURED_SIZE = 100;
const MOST_REMEMBERED = 20_000;

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null = null;

/** A text's width in the page's font, per pixel of font size. Labels repeat, and measuring is slow, so it is remembered. */
export function textWidth(text: string): number {
  let width = widths.get(text);
  if (width === undefined) {
    if (!context && (context = document.createElement('canvas').getContext('2d'))) {
      context.font = `${MEASURED_SIZE}px ${FONT_FAMILY}`;
      document.fonts.addEventListener('loadingdone', () => widths.clear());
    }
    if (widths.size > MOST_REMEMBERED) widths.clear();
    width = (context?.measureText(text).width ?? 0) / MEASURED_SIZE;
    widths.set(text, width);
  }
  return width;
}
