import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from './notices.ts';

interface GuardProps {
  /** What is guarded, such as "Signal view". */
  readonly name: string;
  /** A change of this gives what failed another try. */
  readonly resetOn?: unknown;
  readonly onFailure?: (message: string) => void;
  readonly children: ReactNode;
}

/** Keeps a part that fails, or whose code is still loading, from taking the page with it. */
export class Guard extends Component<GuardProps, { readonly failure: string | null }> {
  override state: { readonly failure: string | null } = { failure: null };

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onFailure?.(messageOf(error));
  }

  override componentDidUpdate({ resetOn }: GuardProps): void {
    if (this.state.failure !== null && resetOn !== this.props.resetOn) this.setState({ failure: null });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === null) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="callout error guard-failure" role="alert">
        <span>
          <strong>{this.props.name} has stopped:</strong> {failure}. Your labels are not affected and can
          still be exported. If trying again does not help, reload the page.
        </span>
        <button type="button" className="button" onClick={() => this.setState({ failure: null })}>
          Try again
        </button>
      </div>
    );
  }
}
