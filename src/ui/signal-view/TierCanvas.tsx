import { type ComponentProps, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas } from '../kit/canvas.ts';
import { drawTier, type TierPicture } from './draw-tier.ts';

/** With more labels than this in view, a screen reader is better served by stepping through them. */
const MOST_LISTED = 60;

interface TierCanvasProps extends ComponentProps<'canvas'> {
  readonly name: string;
  readonly picture: TierPicture;
}

/** A tier's labels in view, drawn, and listed for those who cannot see the drawing. */
export function TierCanvas({ name, picture, ...rest }: TierCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const dark = useAppearance((state) => state.dark);
  const fonts = useLoadedFonts();
  const { width, layout } = picture;
  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, { width, height: layout.height });
    if (context) drawTier(context, picture);
  }, [dark, fonts, layout, picture, width]);

  const count = layout.lanes.reduce((sum, { boxes }) => sum + boxes.length, 0);
  const listed =
    count <= MOST_LISTED && layout.lanes.every(({ boxes }) => boxes.every(({ crowd }) => !crowd));
  return (
    <>
      <canvas ref={canvas} className="tier-canvas" style={{ width, height: layout.height }} {...rest} />
      {listed && count > 0 && (
        <ul className="visually-hidden" aria-label={`${name} labels in view`}>
          {layout.lanes.flatMap(({ speaker, boxes }) =>
            boxes.map(({ placed: { arc, start, end } }) => (
              <li key={arc.id}>
                {`${arc.label || '(empty)'}, ${start.toFixed(3)} to ${end.toFixed(3)}${speaker && speaker !== arc.label ? `, ${speaker}` : ''}`}
              </li>
            )),
          )}
        </ul>
      )}
    </>
  );
}

/** Rises when a font arrives. The part of it that holds IPA is fetched only once a label needs it. */
function useLoadedFonts(): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const loaded = (): void => setCount((before) => before + 1);
    document.fonts.addEventListener('loadingdone', loaded);
    return () => document.fonts.removeEventListener('loadingdone', loaded);
  }, []);
  return count;
}
