import { AppWindow, Columns2, Maximize2, Rows2, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { createPortal } from 'react-dom';
import { CommandButton } from '../commands/CommandButton.tsx';
import { focusIsBusy, focusSignal, focusWork } from '../kit/focus.ts';
import { Guard } from '../kit/Guard.tsx';
import { Splitter } from '../kit/Splitter.tsx';
import { SignalView } from '../signal-view/SignalView.tsx';
import { Welcome } from '../workspace/Welcome.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useLayout } from './layout.ts';
import { hidePanel, type Panel, sideOf, useCompanion, usePanels } from './panels.ts';

/** The signal view, and the companion view wherever the user has put it. */
export function MainArea(): ReactNode {
  const companion = useCompanion();
  const { turned, maximised, ownWindow } = usePanels();
  const docked = ownWindow ? undefined : companion;
  const side = docked ? sideOf(docked, turned) : 'beside';
  const setting = `${side}Fraction` as const;
  const fraction = useLayout((layout) => layout[setting]);
  const split = docked && !maximised;

  useEffect(() => {
    if (ownWindow) ownWindow.document.title = `${companion?.title ?? 'No view'} – Tierline`;
    if (document.activeElement === document.body) focusWork();
  }, [companion, ownWindow, maximised]);

  return (
    <main className={`shell-main ${side}`}>
      <div
        className="shell-signal"
        data-region
        hidden={docked && maximised}
        style={{ flex: split ? `0 0 ${fraction * 100}%` : 1 }}
      >
        <SignalOrWelcome />
      </div>
      {split && (
        <Splitter
          orientation={side === 'beside' ? 'vertical' : 'horizontal'}
          label="Size of the signal view"
          value={fraction}
          min={0.15}
          max={0.85}
          onChange={(value) => useLayout.setState({ [setting]: value })}
        />
      )}
      {docked && <Companion key={docked.id} panel={docked} />}
      {ownWindow &&
        companion &&
        createPortal(<Companion key={companion.id} panel={companion} />, ownWindow.document.body)}
    </main>
  );
}

function SignalOrWelcome(): ReactNode {
  const annotationId = useWorkspace(({ current }) => current?.annotationId);
  const ready = useWorkspace((state) => state.ready);
  const any = useWorkspace(({ recordings }) => recordings.length > 0);
  useEffect(() => {
    if (annotationId && !focusIsBusy()) focusSignal();
  }, [annotationId]);

  if (annotationId)
    return (
      <Guard name="The signal view" resetOn={annotationId}>
        <SignalView />
      </Guard>
    );
  if (!ready) return null;
  return any ? <p className="shell-empty soft">Choose a recording in the list.</p> : <Welcome />;
}

function Companion({ panel: { id, title, component: Body } }: { readonly panel: Panel }): ReactNode {
  const annotationId = useWorkspace(({ current }) => current?.annotationId);
  return (
    <section className="companion" aria-label={title} data-region>
      <header>
        <h2 className="panel-title">{title}</h2>
        <CommandButton id="layout.beside" icon={Columns2} />
        <CommandButton id="layout.below" icon={Rows2} />
        <CommandButton id="layout.maximise" icon={Maximize2} />
        <CommandButton id="layout.window" icon={AppWindow} />
        <button
          type="button"
          className="button icon"
          aria-label={`Close ${title}`}
          title="Close"
          onClick={() => hidePanel(id)}
        >
          <X size={16} aria-hidden />
        </button>
      </header>
      <div className="companion-body">
        <Guard name={title} resetOn={annotationId}>
          <Body />
        </Guard>
      </div>
    </section>
  );
}
