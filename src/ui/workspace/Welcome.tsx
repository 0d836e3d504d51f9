import { Files, FolderOpen, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { pickFiles, pickFolder } from './picker.ts';
import { openDemo } from './remote-files.ts';
import './welcome.css';

const WORDS = [
  { label: 'hear', start: 20, end: 130 },
  { label: 'it', start: 130, end: 196 },
  { label: 'label', start: 236, end: 384 },
  { label: 'it', start: 384, end: 460 },
];

/** Bars that swell within each word, as a waveform would. */
const WAVE = Array.from({ length: 120 }, (_, bar) => {
  const x = bar * 4 + 2;
  const word = WORDS.find(({ start, end }) => start <= x && x < end);
  const swell = word ? Math.sin((Math.PI * (x - word.start)) / (word.end - word.start)) ** 0.7 : 0;
  const height = 0.5 + swell * (19 + 8 * Math.sin(bar * 1.7) + 5 * Math.sin(bar * 0.45));
  return `M${x} ${(42 - height).toFixed(1)}v${(2 * height).toFixed(1)}`;
}).join('');

function Illustration(): ReactNode {
  return (
    <svg className="welcome-picture" viewBox="0 0 480 124" aria-hidden>
      <path className="wave" d={WAVE} />
      {WORDS.map(({ label, start, end }, place) => (
        <g key={start} className={place === 2 ? 'chosen' : undefined}>
          {place === 2 && <rect className="wash" x={start} width={end - start} height={90} />}
          <rect x={start} y={90} width={end - start} height={28} rx={3} />
          <text x={(start + end) / 2} y={109}>
            {label}
          </text>
        </g>
      ))}
    </svg>
  );
}

export function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <div className="welcome-card">
        <h1>Tierline</h1>
        <p className="welcome-lead">Label speech in your browser. Your files never leave this computer.</p>
        <Illustration />
        <div className="welcome-actions">
          <button type="button" className="button primary" onClick={pickFiles}>
            <Files size={16} /> Open files
          </button>
          <button type="button" className="button" onClick={() => void pickFolder()}>
            <FolderOpen size={16} /> Open folder
          </button>
          <button type="button" className="button" onClick={() => void openDemo()}>
            <Play size={16} /> Open the demo
          </button>
        </div>
        <p className="soft">
          Or drop files, folders and zips anywhere; audio and annotations pair up by name.
          <br />
          The demo’s speech is synthesised.
        </p>
        <dl className="welcome-formats">
          <dt>Audio</dt>
          <dd>WAV, SPHERE, FLAC, MP3, Ogg, Opus, M4A</dd>
          <dt>Annotations</dt>
          <dd>
            TextGrid, ELAN, emuDB, Transcriber, CHAT, RTTM, MDTM, CTM, STM, UEM, SRT, WebVTT, Whisper, SegLST,
            Kaldi, HTK, Audacity, TIMIT, CSV and more
          </dd>
        </dl>
      </div>
    </div>
  );
}
