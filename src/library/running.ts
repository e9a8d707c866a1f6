import { library } from '../../nodes/index.ts';
import type { Wire } from '../data/wire.ts';
import { InputError, suggest } from '../errors.ts';
import type { Reading } from '../eval/run/reading.ts';
import { Simulation } from '../eval/simulation.ts';
import type { Gpu } from '../gpu/device.ts';
import { type Picture, sceneOf } from '../view/picture.ts';
import { Renderer } from '../view/renderer.ts';
import type * as Api from './api.ts';
import { type Source, withSettings } from './graphs.ts';
import { plainReading } from './readings.ts';

/** The public face of a Simulation. Its fields are private at run time too, so that nothing comes to rely on them. */
export class Running implements Api.Simulation {
  readonly #gpu: Gpu;
  readonly #simulation: Simulation;
  /** Wires that the graph does not need, and that are built only to be read. */
  readonly #observed = new Set<string>();
  #renderer: Renderer | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #destroyed: Promise<void> | undefined;

  private constructor(gpu: Gpu, simulation: Simulation) {
    this.#gpu = gpu;
    this.#simulation = simulation;
  }

  static async start(gpu: Gpu, { graph, readFile }: Source): Promise<Running> {
    return new Running(gpu, await Simulation.create(gpu.device, library, graph, { readFile }));
  }

  get adapter(): string {
    return this.#gpu.name;
  }

  get frame(): number {
    return this.#simulation.frame;
  }

  get frames(): number {
    return this.#simulation.frames;
  }

  get fps(): number {
    return this.#simulation.fps;
  }

  get time(): number {
    return this.#simulation.time;
  }

  get warnings(): string[] {
    return this.#simulation.warnings;
  }

  get state(): Record<string, string> {
    return Object.fromEntries([...this.#simulation.state].map(([path, { kind }]) => [path, kind]));
  }

  step(frames = 1): Promise<void> {
    return this.#inTurn(async (simulation) => {
      if (!Number.isInteger(frames) || frames < 0)
        throw new InputError(`step takes a whole number of frames, 0 or more, not ${frames}.`);
      for (let done = 0; done < frames; done++) await simulation.advance();
    });
  }

  probes(): Promise<Record<string, number>> {
    return this.#inTurn((simulation) => simulation.probes());
  }

  read<Kind extends keyof Api.Readings>(path: string, kind?: Kind): Promise<Api.Readings[Kind]> {
    return this.#inTurn(async () => {
      if (typeof path !== 'string') throw new InputError('read takes a path as text, such as an output\'s "link".');
      const reading = await this.#wireAt(path);
      if (kind && reading.value.kind !== kind)
        throw new InputError(`"${path}" is a ${reading.value.kind}, not a ${kind}.`);
      return (await plainReading(path, reading)) as Api.Readings[Kind];
    });
  }

  picture(view?: string): Promise<Api.Picture> {
    return this.#inTurn(async (simulation) => {
      const views = simulation.published('picture');
      const found = views.find(({ node }) => node === (view ?? node));
      if (view === undefined && !found) throw new InputError('A picture needs a View node, and this graph has none.');
      const ids = views.map(({ node }) => node);
      if (!found) throw new InputError(`There is no View node "${view}". ${suggest(String(view), ids)}`);
      const reading = await simulation.readPublished<Picture>(found);
      const { width, height } = reading.value;
      this.#renderer ??= new Renderer(this.#gpu.device);
      const bytes = await this.#renderer.picture(sceneOf(reading.value, reading), width, height);
      return { width, height, pixels: new Uint8ClampedArray(bytes.buffer as ArrayBuffer) };
    });
  }

  set(settings: Api.Settings): Promise<void> {
    return this.#inTurn(async (simulation) => void (await simulation.update(withSettings(simulation.graph, settings))));
  }

  reset(): Promise<void> {
    return this.#inTurn((simulation) => simulation.reset());
  }

  destroy(): Promise<void> {
    this.#destroyed ??= this.#inTurn(async (simulation) => {
      this.#renderer?.destroy();
      simulation.destroy();
    });
    return this.#destroyed;
  }

  async #wireAt(path: string): Promise<Reading<Wire>> {
    const simulation = this.#simulation;
    if (simulation.wires.has(path)) return simulation.read(path);
    if (!this.#observed.has(path)) await simulation.observe(path, (_, wireAt) => wireAt(path));
    this.#observed.add(path);
    try {
      return await simulation.readObserved(path);
    } catch (error) {
      this.#observed.delete(path);
      await simulation.observe(path, undefined);
      if (!(error instanceof InputError) || error.node !== undefined) throw error;
      throw new InputError(`The graph has no wire "${path}". ${suggest(path, [...simulation.wires.keys()])}`);
    }
  }

  /** A reading's arrays last only until the simulation is next used, so a whole call takes one turn. */
  #inTurn<T>(work: (simulation: Simulation) => Promise<T>): Promise<T> {
    if (this.#destroyed) return Promise.reject(new InputError('This simulation was destroyed. Start another.'));
    const result = this.#turn.then(() => work(this.#simulation));
    this.#turn = result.catch(() => {});
    return result;
  }
}
