import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Graph } from '../../../src/graph/schema.ts';
import type { Progress, Study, StudyOptions } from '../../../src/lab/convergence/study.ts';
import { useDocument } from '../../document/store.ts';
import { withEachWorker } from '../../engine/client.ts';
import { labTool } from '../tools.ts';

/** The form's fields as typed. An empty one takes its default. */
export type Fields = Readonly<Record<'probe' | 'refine' | 'values' | 'frames' | 'exact', string>>;

/** It outlives the panel, so a study goes on while another panel is in front. */
interface StudyState {
  readonly fields: Fields;
  /** While a study runs. */
  readonly running?: { readonly progress?: Progress };
  /** The latest that came to its end, and the graph that it is of. */
  readonly result?: { readonly study: Study; readonly graph: Graph };
  readonly problem?: string;
}

const BLANK: StudyState = { fields: { probe: '', refine: '', values: '', frames: '', exact: '' } };
export const useStudy = create<StudyState>(() => BLANK);

/** Counts the studies begun and cancelled, so that late news of one is ignored. */
let latest = 0;

export async function startStudy(options: StudyOptions): Promise<void> {
  const [mine, { graph }] = [++latest, useDocument.getState()];
  const set = (state: Partial<StudyState>): void => void (mine === latest && useStudy.setState(state));
  set({ running: {}, problem: undefined });
  try {
    const tool = await labTool('convergence');
    if (mine !== latest) return;
    const onProgress = (progress: Progress): void =>
      void (useStudy.getState().running && set({ running: { progress } }));
    const answer = await tool.run(graph, options, proxy(onProgress));
    if (!answer) set({ problem: 'The study ended when the engine was stopped.' });
    else set('refusal' in answer ? { problem: answer.refusal } : { result: { study: answer, graph } });
  } catch (error) {
    set({ problem: `The study failed: ${(error as Error).message}` });
  }
  set({ running: undefined });
}

export function cancelStudy(problem?: string): void {
  if (!useStudy.getState().running) return;
  latest += 1;
  useStudy.setState({ running: undefined, problem });
  void labTool('convergence').then((tool) => tool.cancel());
}

withEachWorker(() => cancelStudy('The study ended when the engine was restarted.'));
useDocument.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  cancelStudy();
  useStudy.setState(BLANK, true);
});
