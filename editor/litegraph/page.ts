import '../ui/theme.css';
import 'litegraph.js/css/litegraph.css';
import './page.css';
import coreUrl from 'litegraph.js/build/litegraph.core.js?url';
import { presets } from '../../graphs/presets.ts';
import { library, loadAll } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { type Gpu, openDevice } from '../../src/gpu/device.ts';
import type { Graph } from '../../src/graph/schema.ts';
import { type Picture, sceneOf } from '../../src/view/picture.ts';
import { Renderer } from '../../src/view/renderer.ts';
import { reducedForSoftware } from '../gallery/software-size.ts';
import { loadPlugins } from '../library/plugins.ts';
import { toLiteGraph } from './export.ts';
import { TYPES } from './format.ts';
import type { HostGraph, HostLiteGraph } from './host.ts';
import { fromLiteGraph } from './import.ts';
import { registerNodes } from './register.ts';

// An example host: LiteGraph edits the graph, and Sluice's evaluator runs what it describes.

interface HostCanvas {
  readonly ds: { scale: number; offset: number[] };
  show_info: boolean;
  resize(): void;
}

declare const LiteGraph: HostLiteGraph & {
  LGraph: new () => HostGraph;
  LGraphCanvas: new (canvas: HTMLElement, graph: HostGraph) => HostCanvas;
};

const IDLE_MS = 200;
/** As far out as LiteGraph still draws text. */
const ZOOM = 0.62;
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const say = (id: 'status' | 'fault', text: string): void => element(id).replaceChildren(text);
const wait = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** As a plain script, which is how hosts have it. The core build has no stock nodes. */
function loadLiteGraph(): Promise<unknown> {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src: coreUrl, onload, onerror })),
  );
}

function showInLiteGraph(graph: Graph): HostGraph {
  registerNodes(LiteGraph);
  const host = new LiteGraph.LGraph();
  host.configure(toLiteGraph(graph, library));
  const canvas = new LiteGraph.LGraphCanvas(element('nodes'), host);
  canvas.show_info = false;
  const [x, y] = host.findNodesByType(TYPES.parameters)[0].pos;
  Object.assign(canvas.ds, { scale: ZOOM, offset: [30 - x, innerHeight / 2 / ZOOM - y] });
  new ResizeObserver(() => canvas.resize()).observe(element('nodes').parentElement as HTMLElement);
  // For the browser's console and the tests.
  Object.assign(window, { example: { host, canvas } });
  return host;
}

async function draw(simulation: Simulation, renderer: Renderer): Promise<void> {
  const [view] = simulation.published('picture');
  if (!view) throw new InputError('Add a View node to see a picture.');
  const canvas = element('picture') as HTMLCanvasElement;
  const reading = await simulation.readPublished<Picture>(view);
  const pixels = await renderer.picture(sceneOf(reading.value, reading), canvas.width, canvas.height);
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), canvas.width), 0, 0);
}

async function run(host: HostGraph, { device, name }: Gpu): Promise<never> {
  const renderer = new Renderer(device);
  let simulation: Simulation | undefined;
  let [described, restarts, hasFailed] = ['', false, false];
  element('restart').onclick = () => {
    restarts = true;
  };
  const follow = async (): Promise<void> => {
    const { layout: _, ...graph } = fromLiteGraph(JSON.parse(JSON.stringify(host.serialize())), library);
    if (JSON.stringify(graph) === described) return;
    [described, hasFailed] = [JSON.stringify(graph), false];
    if (simulation) await simulation.update(graph);
    else simulation = await Simulation.create(device, library, graph);
    restarts ||= simulation.needsReset;
    say('fault', '');
  };
  for (;;) {
    const began = performance.now();
    // An edit that does not compile leaves the last good graph running.
    await follow().catch((error) => say('fault', error.message));
    try {
      if (simulation && (restarts || !hasFailed)) {
        const startsOver = restarts || simulation.frame >= 4 * simulation.frames;
        [restarts, hasFailed] = [false, false];
        const before = startsOver ? Infinity : simulation.time;
        await (startsOver ? simulation.reset() : simulation.advance());
        await draw(simulation, renderer);
        say('status', `Frame ${simulation.frame} on ${name}`);
        await wait(Math.max(0, began + 1000 * Math.min(simulation.time - before, 0.1) - performance.now()));
      } else await wait(IDLE_MS);
    } catch (error) {
      hasFailed = true;
      say('fault', (error as Error).message);
    }
  }
}

async function start(): Promise<void> {
  const [adapter] = await Promise.all([navigator.gpu?.requestAdapter(), loadLiteGraph(), loadAll(), loadPlugins()]);
  const gpu = adapter ? await openDevice(adapter) : undefined;
  const preset =
    presets.get(new URLSearchParams(location.search).get('preset') ?? '') ?? (presets.get('dam-break') as Graph);
  const host = showInLiteGraph((gpu?.software && reducedForSoftware(preset)?.graph) || preset);
  if (!gpu) throw new InputError('This browser has no WebGPU, so the graph can be edited but not run.');
  say('status', 'Compiling…');
  await run(host, gpu);
}

start().catch((error) => say('fault', error.message ?? 'LiteGraph could not be loaded.'));
