import { graphObserver, type Sight, wireObserver } from '../../../nodes/index.ts';
import type { Data } from '../../../src/data/data.ts';
import { isUserError } from '../../../src/errors.ts';
import type { Reading } from '../../../src/eval/run/reading.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import type { Observer } from '../../../src/eval/trace/observers.ts';
import { own } from '../../../src/graph/schema.ts';
import { shortNumber, unitText } from '../../../src/io/quantities.ts';
import { type Picture, sceneOf } from '../../../src/view/picture.ts';
import type { Planes, Scene } from '../../../src/view/scene.ts';
import type { ViewReport, ViewRequest } from '../protocol.ts';

/** One look at the simulation. Its scene stays valid while the simulation goes on. */
export interface Take extends Omit<ViewReport, 'shown'> {
  readonly subject?: { readonly source: string; readonly picture: Picture; readonly scene: Scene };
  /** What a View's inputs are wired to, which names its fields better than the inputs do. */
  readonly links?: Readonly<Record<string, string>>;
}

export type Wanted = Pick<ViewRequest, 'wire' | 'looks'>;

const NAMES = { graph: 'viewport', wire: 'viewport wire' };

/** The sentence of a fault in the user's graph. */
export function explain(error: unknown): string {
  if (isUserError(error)) return error.message;
  throw error;
}

/** Reads pictures, and copies their arrays, so that the camera can move without waiting for a frame or redoing the read. */
export class Capture {
  private readonly copies: GPUBuffer[] = [];
  private readonly observing = new WeakMap<Simulation, Map<string, string | undefined>>();

  constructor(private readonly device: GPUDevice) {}

  async take(simulation: Simulation, { wire, looks }: Wanted): Promise<Take> {
    let texts: Take = { wire, values: [] };
    try {
      const choices = own(looks, wire ?? '')?.choices ?? {};
      const observer = wire === undefined ? undefined : wireObserver(wire, choices);
      await this.observe(simulation, NAMES.wire, observer, [wire, choices]);
      if (wire !== undefined) {
        const reading = await simulation.readObserved<Sight>(NAMES.wire);
        const { picture, note } = reading.value;
        texts = { wire, note, values: valuesOf(reading) };
        if (picture) return { ...texts, subject: this.keep(wire, picture, reading) };
      }
    } catch (error) {
      texts = { ...texts, note: `No picture. ${explain(error)}` };
    }
    try {
      const { note, ...take } = await this.takeOwn(simulation, own(looks, '')?.choices);
      return { ...take, ...texts, note: wire === undefined ? note : texts.note };
    } catch (error) {
      return { ...texts, problem: explain(error) };
    }
  }

  destroy(): void {
    for (const copy of this.copies.splice(0)) copy.destroy();
  }

  private async takeOwn(
    simulation: Simulation,
    choices: Partial<Picture['chosen']> | undefined,
  ): Promise<Partial<Take>> {
    const [view] = simulation.published('picture');
    const links = view && own(simulation.graph.nodes, view.node)?.inputs;
    // Adding an observer costs a recompile, which a picture as the graph gives it can do without.
    if (view && !choices) {
      const reading = await simulation.readPublished<Picture>(view);
      return { links, subject: this.keep('', reading.value, reading) };
    }
    await this.observe(simulation, NAMES.graph, graphObserver(choices ?? {}), choices ?? {});
    const reading = await simulation.readObserved<Sight>(NAMES.graph);
    const { picture, note } = reading.value;
    return { links, note, subject: picture && this.keep('', picture, reading) };
  }

  private async observe(
    simulation: Simulation,
    name: string,
    observer: Observer | undefined,
    of: unknown,
  ): Promise<void> {
    const keys = this.observing.get(simulation) ?? new Map<string, string | undefined>();
    const key = observer && JSON.stringify(of);
    this.observing.set(simulation, keys);
    if (keys.get(name) === key) return;
    keys.delete(name);
    await simulation.observe(name, observer);
    keys.set(name, key);
  }

  private keep(source: string, picture: Picture, reading: Reading<unknown>): Take['subject'] {
    const encoder = this.device.createCommandEncoder({ label: 'viewport copies' });
    let used = 0;
    const planes = (data: Data): Planes => {
      const { buffer: from, stride, components } = reading.planes(data);
      const size = Math.min(from.size, 4 * stride * components);
      const buffer = this.copy(used++, size);
      encoder.copyBufferToBuffer(from, 0, buffer, 0, size);
      return { buffer, stride, components };
    };
    const scene = sceneOf(picture, { planes, single: (data) => reading.single(data) });
    this.device.queue.submit([encoder.finish()]);
    for (const spare of this.copies.splice(used)) spare.destroy();
    return { source, picture, scene };
  }

  private copy(index: number, size: number): GPUBuffer {
    if (this.copies[index]?.size !== size) {
      this.copies[index]?.destroy();
      this.copies[index] = this.device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
    }
    return this.copies[index];
  }
}

function valuesOf(reading: Reading<Sight>): string[] {
  return Object.entries(reading.value.readouts ?? {}).map(([name, { value, unit, truth }]) => {
    const numbers = reading.single(value);
    const text = truth ? String(numbers[0] !== 0) : numbers.map((number) => shortNumber(number, 5)).join(', ');
    return `${name} = ${text} ${unitText(unit)}`.trim();
  });
}
