import { Maximize2, PanelRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { keepInStep } from './keep-in-step.ts';
import { type Picture, useVideo } from './video-store.ts';
import './video.css';

export function VideoPanel(): ReactNode {
  const { picture, large } = useVideo();
  const element = useRef<HTMLVideoElement>(null);
  const [refused, setRefused] = useState<Picture>();
  useEffect(() => {
    const video = element.current;
    if (!video || !picture) return;
    const url = URL.createObjectURL(picture.blob);
    video.src = url;
    const stop = keepInStep(video, picture.offset);
    return () => {
      stop();
      video.removeAttribute('src');
      video.load();
      URL.revokeObjectURL(url);
    };
  }, [picture]);
  if (!picture) return null;
  return (
    <div className={large ? 'video large' : 'video'}>
      <video
        ref={element}
        aria-label={`Picture of ${picture.name}`}
        hidden={refused === picture}
        muted
        playsInline
        preload="auto"
        disablePictureInPicture
        onError={() => setRefused(picture)}
        onLoadedMetadata={({ currentTarget }) => currentTarget.videoWidth === 0 && setRefused(picture)}
      />
      {refused === picture && (
        <p className="callout warning" role="alert">
          This browser cannot show the picture of {picture.name}. Convert it to MP4 (H.264) or WebM.
        </p>
      )}
      <footer>
        <span className="soft">{picture.name}</span>
        <CommandButton id="video.large" className="plain" icon={large ? PanelRight : Maximize2} />
      </footer>
    </div>
  );
}
