import { InputError } from '../errors.ts';
import type { Simulation } from '../eval/simulation.ts';
import type { Observer } from '../eval/trace/observers.ts';
import { FORMATS } from '../io/export/formats.ts';
import { frameFileName, type Item, type OutputFile, type Sequence } from '../io/export/items.ts';
import { stemOf } from '../io/export/names.ts';
import { placed } from '../io/export/placed.ts';
import { encodePng } from '../io/write-png.ts';
import { type Picture, sceneOf } from '../view/picture.ts';
import { Renderer } from '../view/renderer.ts';
import type { Track } from './history.ts';
import { type Compute, type ExportSettings, type Outlet, type Output, type Plan, USUAL_PLACEMENT } from './plan.ts';

/** One frame of one sequence. */
export interface Encoded {
  readonly track: Track;
  readonly files: readonly OutputFile[];
  readonly note?: unknown;
}

const OBSERVER = 'export';

/** Turns the present frame of a simulation into files. */
export class Exporter {
  private renderer: Renderer | undefined;

  private constructor(
    private readonly simulation: Simulation,
    private readonly device: GPUDevice,
    private readonly settings: ExportSettings,
    private readonly hasPlan: boolean,
  ) {}

  /** `planner` makes an observer that records a Plan. */
  static async open(
    simulation: Simulation,
    device: GPUDevice,
    planner: (settings: ExportSettings) => Observer,
    settings: ExportSettings,
  ): Promise<Exporter> {
    const hasPlan = settings.requests.some(({ format }) => format === 'nodes' || Object.hasOwn(FORMATS, format));
    const exporter = new Exporter(simulation, device, settings, hasPlan);
    if (exporter.wants('png') && simulation.published('picture').length === 0)
      throw new InputError('--export png needs a View node, and this graph has none. Add one.');
    if (hasPlan) await simulation.observe(OBSERVER, planner(settings));
    return exporter;
  }

  wants(format: string): boolean {
    return this.settings.requests.some((request) => request.format === format);
  }

  async frame(): Promise<Encoded[]> {
    const encoded = [...(this.hasPlan ? await this.data() : []), ...(this.wants('png') ? await this.pictures() : [])];
    const owners = new Map<string, string>();
    for (const { track, files } of encoded) {
      for (const { name } of files) {
        const rival = owners.get(name.toLowerCase());
        if (rival !== undefined)
          throw new InputError(`The exports "${rival}" and "${track.name}" would both write ${name}. Rename one.`);
        owners.set(name.toLowerCase(), track.name);
      }
    }
    return encoded;
  }

  /** Frees its pictures, and unless the simulation is gone, takes its plan off that. */
  async close(isRunning = true): Promise<void> {
    this.renderer?.destroy();
    if (this.hasPlan && isRunning) await this.simulation.observe(OBSERVER, undefined);
  }

  private async data(): Promise<Encoded[]> {
    const { simulation } = this;
    const reading = await simulation.readObserved<Plan>(OBSERVER);
    const { outputs } = reading.value;
    const compute: Compute = (value, given) => simulation.compute(value, given);
    const systemsLast = outputs.toSorted(
      (a, b) => Number(a.outlet.kind === 'system') - Number(b.outlet.kind === 'system'),
    );
    const items = new Map<Outlet, Item>();
    for (const { outlet } of systemsLast)
      if (!items.has(outlet)) items.set(outlet, await outlet.fetch(reading, compute));
    return outputs.map((output) => this.encode(output, items.get(output.outlet) as Item));
  }

  private encode({ name, format, placement }: Output, item: Item): Encoded {
    const writer = FORMATS[format];
    const sequence = { ...placement, up: writer.up ?? placement.up, stem: stemOf(name), fps: this.simulation.fps };
    const { files, note } = writer.encode(placed(item, sequence), sequence, this.simulation.frame);
    return { track: this.track(name, item.kind, format, sequence, files[0].name), files, note };
  }

  private async pictures(): Promise<Encoded[]> {
    const { simulation } = this;
    const views = simulation.published('picture');
    this.renderer ??= new Renderer(this.device);
    const encoded = [];
    for (const view of views) {
      const reading = await simulation.readPublished<Picture>(view);
      const { width, height } = reading.value;
      const bytes = encodePng(
        width,
        height,
        await this.renderer.picture(sceneOf(reading.value, reading), width, height),
      );
      const name = views.length === 1 ? 'frame' : view.node;
      const startFrame = this.settings.placement?.startFrame ?? USUAL_PLACEMENT.startFrame;
      const sequence = { ...USUAL_PLACEMENT, startFrame, stem: stemOf(name), fps: simulation.fps };
      const file = { name: frameFileName(sequence, simulation.frame, 'png'), bytes };
      encoded.push({ track: this.track(name, 'picture', 'png', sequence, file.name), files: [file] });
    }
    return encoded;
  }

  private track(name: string, kind: Track['kind'], format: string, sequence: Sequence, mainFile: string): Track {
    return { name, kind, format, sequence, files: patternOf(mainFile, sequence, this.simulation.frame) };
  }
}

/** A file's name, with #### for the number of its frame. */
export function patternOf(name: string, sequence: Sequence, frame: number): string {
  const number = String(sequence.startFrame + frame).padStart(4, '0');
  const at = name.indexOf(number, sequence.stem.length);
  return at < 0 ? name : `${name.slice(0, at)}####${name.slice(at + number.length)}`;
}
