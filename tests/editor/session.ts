import { withSample } from '../../editor/engine/history.ts';
import { useEngine } from '../../editor/engine/state.ts';
import { Session } from '../../editor/engine/worker/session.ts';

/** The editor's worker in this process, with the state that a page would hold. It starts paused. */
export async function startSession(gpu, graph, transport = {}) {
  const session = new Session(async () => gpu);
  const listeners = new Set();
  let opened = 0;
  const page = {
    session,
    state: useEngine.getInitialState(),
    /** Resolves with the first state that passes `test`. */
    until: (test) =>
      new Promise((resolve) => {
        const look = () => test(page.state) && listeners.delete(look) && resolve(page.state);
        listeners.add(look);
        look();
      }),
    /** Does `action`, and waits until the worker has shown its outcome and has nothing left to simulate. */
    settle(action) {
      const { revision, fault } = page.state;
      action();
      return page.until(
        (state) =>
          (state.revision > revision || state.fault !== fault) &&
          state.status === 'ready' &&
          state.target === undefined,
      );
    },
    open: (next, handover = undefined) => page.settle(() => session.open(next, ++opened, handover)),
    edit: (next) => page.settle(() => session.update(next)),
    goTo: (frame) => page.settle(() => session.seek(frame, true)),
    set(change) {
      page.state = { ...page.state, ...change };
      const { playing, loop, budgetBytes } = page.state;
      session.setTransport({ playing, loop, budgetBytes });
    },
  };
  page.set({ playing: false, ...transport });
  await session.start(({ state, sample, revised }) => {
    const { history, revision } = page.state;
    const more = { history: sample ? withSample(history, sample) : history, revision: revision + Number(revised ?? 0) };
    page.state = { ...page.state, ...state, ...more };
    for (const look of [...listeners]) look();
  });
  await page.open(graph);
  return page;
}
