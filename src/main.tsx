import '@fontsource/noto-sans/600.css';
import './ui/kit/font/font.css';
import './ui/kit/theme.css';
import './ui/kit/controls.css';
import { createRoot } from 'react-dom/client';
import { registerFeatures, startFeatures } from './ui/features.ts';
import { Shell } from './ui/shell/Shell.tsx';
import { startShell } from './ui/shell/start-shell.ts';

registerFeatures();
startShell();
startFeatures();

const root = document.getElementById('root');
if (root) createRoot(root).render(<Shell />);
