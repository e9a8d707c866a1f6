// The page's side of experiments: saving the run as one, and having the document follow a replay.
import { proxy } from 'comlink';
import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { migrateNodes } from '../../src/graph/migrate.ts';
import { type Graph, RUN_PARTS } from '../../src/graph/schema.ts';
import {
  type Experiment,
  experimentFromJson,
  experimentToJson,
  serializeExperiment,
} from '../../src/lab/experiment/format.ts';
import { countEdits } from '../../src/lab/experiment/wording.ts';
import { codeNodes } from '../code/code-nodes.ts';
import { levelAt } from '../document/place.ts';
import { useDocument } from '../document/store.ts';
import { services, withEachWorker } from '../engine/client.ts';
import { type EngineState, useEngine } from '../engine/state.ts';
import { pause, play } from '../engine/transport.ts';
import { answered } from '../export/frames.ts';
import { keepAddressed } from '../files/autosave.ts';
import { openDocument, reporting } from '../files/open.ts';
import { download } from '../files/pick.ts';
import { copyLinkTo, settled, warnOfMissing } from '../files/write.ts';
import { notify } from '../ui/notices.ts';
import { labTool } from './tools.ts';
import type { ReplayNews } from './worker/experiment.ts';

function changeTo(test: (state: EngineState) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const stop = useEngine.subscribe((state) => {
      if (!test(state)) return;
      stop();
      resolve();
    });
  });
}

async function recorded(): Promise<{ experiment: Experiment; name: string; summary: string }> {
  const { graph, name } = settled();
  const { status, held } = useEngine.getState();
  if (status === 'unavailable' || held !== undefined)
    throw new InputError(
      'An experiment is the record of a run, and this graph is not running. Run it, or save the graph.',
    );
  // The worker answers in order, so by now it has heard of the last edit.
  await services().session.transport;
  if (useEngine.getState().status === 'compiling') await changeTo(({ status }) => status !== 'compiling');
  const { graphs, ...rest } = answered(await (await labTool('experiment')).record());
  const { title, help, layout } = graph;
  const experiment = { ...rest, graphs: [{ ...graphs[0], title, help, layout }, ...graphs.slice(1)] };
  // What could not be opened is refused now.
  experimentFromJson(experimentToJson(experiment), 'The experiment');
  const { fault } = useEngine.getState();
  const leftOut = fault && fault.frame === undefined ? ' The last edit does not compile, and is left out.' : '';
  return { experiment, name, summary: `${countEdits(experiment)}, up to frame ${experiment.frames}.${leftOut}` };
}

export async function saveExperiment(): Promise<void> {
  const { experiment, name, summary } = await recorded();
  download(`${name}.experiment.json`, serializeExperiment(experiment));
  notify(`The experiment holds ${summary}`);
  warnOfMissing(experiment.graphs[0]);
}

export async function copyExperimentLink(): Promise<void> {
  const { experiment, name, summary } = await recorded();
  await copyLinkTo(experimentToJson(experiment), name);
  notify(`A link is on the clipboard. It holds the graph and ${summary}`);
  warnOfMissing(experiment.graphs[0]);
}

/** Opens the first graph, and replays the edits until the user makes one. All their node types must be loaded. */
export async function openExperiment(experiment: Experiment, name: string, address?: string): Promise<void> {
  if (!(await openDocument(experiment.graphs[0], name, { address }))) return;
  const hasCode = experiment.graphs.some((graph) => codeNodes(graph, library).length > 0);
  const plays = useEngine.getState().playing && !hasCode;
  if (hasCode && useEngine.getState().playing)
    notify("This experiment's edits bring code of their own, so it opened paused.", {
      action: { label: 'Run it', run: play },
    });
  pause();
  void reporting(follow(experiment, plays, () => reporting(openExperiment(experiment, name, address))));
}

async function follow(experiment: Experiment, plays: boolean, again: () => void): Promise<void> {
  const { opened, graph: first } = useDocument.getState();
  let [shown, isOver] = [first, false];
  const stops: (() => void)[] = [];
  const end = (why?: string): void => {
    if (isOver) return;
    isOver = true;
    for (const stop of stops) stop();
    const { frame } = useEngine.getState();
    useEngine.setState({ replay: undefined });
    void labTool('experiment').then((tool) => tool.stop());
    const left = experiment.edits.filter((edit) => edit.frame >= frame);
    if (!why || left.length === 0) return;
    notify(`${why} ended the replay at frame ${frame}, with ${countEdits({ edits: left })} still to come.`, {
      action: { label: 'Replay from the start', run: again },
    });
  };
  const hear = (news: ReplayNews): void => {
    if (isOver) return;
    if ('ended' in news) end('Stirring or forking');
    else if ('verdict' in news) notify(news.verdict);
    else {
      shown = withRunParts(migrateNodes(experiment.graphs[news.made], library));
      show(shown);
    }
  };
  const worker = services();
  stops.push(
    useDocument.subscribe((state) => {
      if (state.opened !== opened) end();
      else if (RUN_PARTS.some((part) => state.graph[part] !== shown[part])) end('Your edit');
    }),
    withEachWorker((started) => started !== worker && end('The restart of the engine')),
  );
  useEngine.setState({ replay: experiment });
  await changeTo(({ running }) => running || isOver);
  const tool = await labTool('experiment');
  if (isOver) return;
  answered(await tool.replay(experiment, proxy(hear)));
  if (plays && !isOver) play();
}

/** The document, with its title and layout as the user has them. */
function withRunParts({ params, nodes, groups, files }: Graph): Graph {
  return { ...useDocument.getState().graph, params, nodes, groups, files };
}

/** It is no step of Undo, and no unsaved work. */
function show(graph: Graph): void {
  const { graph: before, saved, path } = useDocument.getState();
  keepAddressed(before, graph);
  useDocument.setState({ graph, saved: saved === before ? graph : saved, path: levelAt(graph, library, path).path });
}
