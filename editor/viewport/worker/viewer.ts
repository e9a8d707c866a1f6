import { transfer } from 'comlink';
import type { Small } from '../../../src/data/small.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import { canStir } from '../../../src/lab/experiment/stirrable.ts';
import type { Scene } from '../../../src/view/scene.ts';
import type { Refusal } from '../../engine/worker/answer.ts';
import type { Session } from '../../engine/worker/session.ts';
import type { Pixel, Stroke, ViewReport, ViewRequest } from '../protocol.ts';
import { Capture, explain, type Take } from './capture.ts';
import { Pace } from './pace.ts';
import { Painter } from './painter.ts';
import { describe, styled } from './styling.ts';

/** `beside` is the picture of another run. */
export type Message = { report: ViewReport; bitmap?: ImageBitmap; beside?: ImageBitmap };
export type Show = (message: Message) => void | Promise<void>;

/** Draws other runs along with the document's. */
export interface Company {
  /** In a turn, just after the document's run was captured. */
  capture(take: Take, request: ViewRequest): Promise<void>;
  /** `paint` draws one scene as the viewport's own. */
  paint(scene: Scene, request: ViewRequest, size: Pixel, paint: (scene: Scene) => Promise<Message>): Promise<Message>;
}

type Quality = 'steering' | 'draft' | 'final';

/** After this long with no change, a draft is drawn again in full. */
const IDLE_MS = 300;

/** What a request asks of the simulation, as against the renderer. */
const readingOf = ({ wire, looks }: ViewRequest): string =>
  JSON.stringify([wire, Object.entries(looks).flatMap(([source, { choices }]) => (choices ? [source, choices] : []))]);

/** Keeps the page's picture current. One draw is under way at a time, and it is always of the latest request. */
export class Viewer {
  private show: Show | undefined;
  private request: ViewRequest | undefined;
  private tools: { capture: Capture; painter: Painter; pace: Pace } | undefined;
  private strokes: Stroke[] = [];
  private take: Take | undefined;
  private stirrable = false;
  /** The take is older than the simulation or the request. */
  private isStale = true;
  private isSharp = false;
  private isBusy = false;
  /** Something came up while it was busy. */
  private isOwed = false;
  private isWaitingForTurn = false;
  private changes = 0;
  private lastFrame: { frame: number; at: number; graph?: Graph } = { frame: 0, at: 0 };
  private idle: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Pick<Session, 'use' | 'onChange' | 'onBeforeFrame' | 'run' | 'driver'>) {
    session.onChange((simulation, gpu) => this.changed(simulation, gpu));
    session.onBeforeFrame(async (simulation, { device }) => {
      const path = this.strokes.splice(0);
      for (const run of path.length ? (session.driver?.moving ?? [session.run]) : [])
        await (await import('./stir.ts')).stirAlong(path, run?.simulation ?? simulation, device, run);
    });
  }

  attach(show: Show): void {
    this.show = show;
  }

  /** With no request the viewport is hidden, and nothing is read or drawn. */
  set(request: ViewRequest | undefined): void {
    const before = this.request;
    this.request = request;
    if (!request) return;
    this.restartIdle();
    const isNew = !before || readingOf(before) !== readingOf(request);
    this.isStale ||= isNew;
    if (isNew) this.retake();
    else if (JSON.stringify({ ...before, dragging: request.dragging }) !== JSON.stringify(request))
      void this.draw('steering');
  }

  /** Another document has been opened, so the last picture must not come back. */
  forget(): void {
    [this.take, this.strokes, this.isStale] = [undefined, [], true];
    this.retake();
  }

  stir(stroke: Stroke): void {
    this.strokes.push(stroke);
  }

  /** The numbers on small wires, for handles whose parameters are wired. */
  numbersOn(paths: readonly string[]): Promise<(number[] | undefined)[] | undefined> {
    return this.session.use(async (simulation) => {
      const numbers: (number[] | undefined)[] = [];
      for (const path of paths) {
        const reading = await simulation.read<Small>(path).catch((error) => void explain(error));
        numbers.push(reading?.single(reading.value.value));
      }
      return numbers;
    });
  }

  /** A finished picture of the present frame, at the size asked for. */
  still(request: ViewRequest): Promise<ImageBitmap | Refusal | undefined> {
    return this.session.use(async (simulation, gpu) => {
      const { capture, painter } = this.toolsFor(gpu);
      this.take = await capture.take(simulation, request);
      const { subject, problem = 'This graph has nothing to show. Add a View node.' } = this.take;
      if (!subject) return { refusal: problem };
      const { bitmap } = await painter.paint(styled(subject, request), ...request.size);
      return transfer(bitmap, [bitmap]);
    });
  }

  private async changed(simulation: Simulation, gpu: Gpu): Promise<void> {
    const start = performance.now();
    const { pace } = this.toolsFor(gpu);
    const { frame } = this.session.driver ?? simulation;
    const isNextFrame = frame === this.lastFrame.frame + 1;
    if (!isNextFrame && frame !== this.lastFrame.frame) this.strokes = [];
    this.isStale = true;
    // An edit is never skipped.
    const isAdmitted =
      !isNextFrame || simulation.graph !== this.lastFrame.graph || pace.admits(start - this.lastFrame.at, start);
    if (this.request && !this.isBusy && isAdmitted) {
      await this.capture(simulation, gpu);
      await this.draw('draft');
      pace.spent(performance.now() - start, performance.now());
    }
    this.lastFrame = { frame, at: performance.now(), graph: simulation.graph };
    this.restartIdle();
  }

  private retake(): void {
    if (this.isWaitingForTurn) return;
    this.isWaitingForTurn = true;
    const job = async (simulation: Simulation, gpu: Gpu): Promise<boolean> => {
      this.isWaitingForTurn = false;
      if (!this.isStale) return true;
      await this.capture(simulation, gpu);
      await this.draw('draft');
      this.restartIdle();
      return true;
    };
    void this.session.use(job).then((ran) => {
      if (!ran) this.isWaitingForTurn = false;
    });
  }

  /** It waits for its turn, so a frame in hand cancels it. */
  private restartIdle(): void {
    const changes = ++this.changes;
    const settle = async (simulation: Simulation, gpu: Gpu): Promise<void> => {
      if (changes !== this.changes || !this.request) return;
      const { isStale, isSharp, request } = this;
      if (this.isBusy) return this.restartIdle();
      if (isStale) await this.capture(simulation, gpu);
      if (isStale || (!isSharp && !request.dragging)) await this.draw(request.dragging ? 'draft' : 'final');
    };
    clearTimeout(this.idle);
    if (this.request) this.idle = setTimeout(() => void this.session.use(settle), IDLE_MS);
  }

  private toolsFor(gpu: Gpu): NonNullable<Viewer['tools']> {
    this.tools ??= { capture: new Capture(gpu.device), painter: new Painter(gpu), pace: new Pace(gpu.software) };
    return this.tools;
  }

  private async capture(simulation: Simulation, gpu: Gpu): Promise<void> {
    const { request } = this;
    if (!request) return;
    this.take = await this.toolsFor(gpu).capture.take(simulation, request);
    await this.session.driver?.company.capture(this.take, request);
    this.stirrable = canStir(simulation);
    this.isStale = !this.request || readingOf(request) !== readingOf(this.request);
  }

  /** It resolves once the GPU is free. The next draw waits for the page as well. */
  private async draw(quality: Quality): Promise<void> {
    const { take, request } = this;
    if (!take || !request) return;
    this.isOwed = this.isBusy;
    if (this.isBusy) return;
    this.isBusy = true;
    const done = (): void => {
      this.isBusy = false;
      if (this.isOwed) void this.draw('steering');
    };
    const message = await this.paint(take, request, quality).catch(
      (error: Error): Message => ({ report: { values: [], problem: error.message } }),
    );
    const bitmaps = [message.bitmap, message.beside].flatMap((bitmap) => bitmap ?? []);
    const sent = this.take && this.show?.(transfer(message, bitmaps));
    void Promise.resolve(sent).finally(done);
  }

  private async paint(take: Take, request: ViewRequest, quality: Quality): Promise<Message> {
    const { subject, links, ...texts } = take;
    this.isSharp = true;
    if (!subject || !this.tools) return { report: texts };
    const { painter, pace } = this.tools;
    const full = pace.full(request.size, request.pixelRatio);
    const size = quality === 'final' ? full : pace.draft(request.size, request.pixelRatio, quality === 'steering');
    this.isSharp = size[0] === full[0];
    const scene = { ...styled(subject, request), draft: !this.isSharp };
    const start = performance.now();
    const paint = async (drawn: Scene): Promise<Message> => {
      const { bitmap, ranges } = await painter.paint(drawn, ...size);
      const shown = { ...describe(subject, links, drawn, ranges), stirrable: this.stirrable };
      return { bitmap, report: { ...texts, shown } };
    };
    const message = await (this.session.driver?.company.paint(scene, request, size, paint) ?? paint(scene));
    if (quality !== 'final') pace.drew(size, performance.now() - start);
    return message;
  }
}
