import { type ComponentProps, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas } from '../kit/canvas.ts';
import { drawTier, type TierPicture } from './draw-tier.ts';
import { LabelList } from './LabelList.tsx';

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
  return (
    <>
      <canvas ref={canvas} className="tier-canvas" style={{ width, height: layout.height }} {...rest} />
      <LabelList name={name} layout={layout} />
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
