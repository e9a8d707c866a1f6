import 'dockview-react/dist/styles/dockview.css';
import { DockviewReact, type IDockviewPanelProps, themeDark } from 'dockview-react';
import { Component, lazy, type ReactNode, Suspense, useSyncExternalStore } from 'react';
import { attachDock, PANEL_IDS, PANELS } from './panels.ts';

/** A fault in one panel must not take the page, and the user's work, with it. */
class Contained extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    reportError(error);
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <div className="panel">
        <div className="empty" role="alert">
          <p>This panel failed: {this.state.error.message}. Your graph is unharmed.</p>
          <button type="button" className="button" onClick={() => this.setState({ error: undefined })}>
            Try again
          </button>
        </div>
      </div>
    );
  }
}

/** A panel is loaded when first shown, and unmounted while hidden, so that it costs nothing then. */
const components = Object.fromEntries(
  PANEL_IDS.map((id) => {
    const Panel = lazy(PANELS[id].load);
    function Docked({ api }: IDockviewPanelProps) {
      const visible = useSyncExternalStore(
        (changed) => {
          const listener = api.onDidVisibilityChange(changed);
          return () => listener.dispose();
        },
        () => api.isVisible,
      );
      return (
        <Contained>
          <Suspense fallback={<div className="panel" />}>{visible && <Panel />}</Suspense>
        </Contained>
      );
    }
    return [id, Docked];
  }),
);

const theme = { ...themeDark, gap: 3 };

export function Dock() {
  return (
    <main className="dock">
      <DockviewReact components={components} theme={theme} onReady={({ api }) => attachDock(api)} />
    </main>
  );
}
