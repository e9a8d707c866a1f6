import type { Gpu } from '../../../../src/gpu/device.ts';
import { own } from '../../../../src/graph/schema.ts';
import { differenceColours, differenceScene } from '../../../../src/lab/difference-scene.ts';
import type { Picture } from '../../../../src/view/picture.ts';
import type { Colouring, Scene } from '../../../../src/view/scene.ts';
import type { Pixel, Shown, ViewRequest } from '../../../viewport/protocol.ts';
import { Capture, type Take } from '../../../viewport/worker/capture.ts';
import { Painter } from '../../../viewport/worker/painter.ts';
import { styled } from '../../../viewport/worker/styling.ts';
import type { Company, Message } from '../../../viewport/worker/viewer.ts';
import type { BranchName } from '../protocol.ts';
import type { Branch } from './branch.ts';
import type { Comparison } from './comparison.ts';

type Paint = (scene: Scene) => Promise<Message>;

const NO_LAYERS = {
  shows: [],
  attributes: [],
  fields: [],
  vectors: [],
  solids: false,
  labels: false,
  onlySmoke: false,
};

/** `scene`, with each of its colourings made from that layer's in `like`. */
function recoloured(scene: Scene, like: Scene, from: (colouring: Colouring) => Colouring): Scene {
  const { particles, slice, smoke } = scene;
  return {
    ...scene,
    particles: particles && { ...particles, colouring: from((like.particles ?? particles).colouring) },
    slice: slice && { ...slice, colouring: from((like.slice ?? slice).colouring) },
    smoke: smoke?.colouring ? { ...smoke, colouring: from(like.smoke?.colouring ?? smoke.colouring) } : smoke,
  };
}

/** Draws A beside the viewport's own picture, with its camera and colours, or their difference in its place. */
export class ForkPictures implements Company {
  private readonly capturer: Capture;
  private made: Painter | undefined;
  private take: Take | undefined;
  private extremes: Scene['extremes'];

  constructor(
    private readonly gpu: Gpu,
    private readonly branches: Readonly<Record<BranchName, Branch>>,
    private readonly comparison: Comparison,
  ) {
    this.capturer = new Capture(gpu.device);
  }

  private get painter(): Painter {
    this.made ??= new Painter(this.gpu);
    return this.made;
  }

  async capture({ subject }: Take, request: ViewRequest): Promise<void> {
    const { A, B } = this.branches;
    const { comparison } = this;
    const isBeside = comparison.look.mode === 'beside';
    // A wire that only the display flag needs has to be built in A too, before it can be compared.
    if (subject && (isBeside || request.wire !== comparison.displayed))
      this.take = await this.capturer.take(A.run.simulation, this.choosingAlike(subject.picture, request));
    await comparison.display(request.wire);
    const other = this.take?.subject;
    this.extremes = undefined;
    if (!isBeside || !subject || other?.source !== subject.source) return;
    // The last state of a branch that blew up would wash the other out.
    const frame = Math.max(A.run.frame, B.run.frame);
    const scenes = [A.run.frame === frame && other.scene, B.run.frame === frame && subject.scene];
    const fitted = (scene: Scene): Scene => ({ ...recoloured(scene, scene, ({ map }) => ({ map })), mesh: undefined });
    this.extremes = await this.painter.renderer.extremes(scenes.flatMap((scene) => (scene ? fitted(scene) : [])));
  }

  paint(scene: Scene, request: ViewRequest, size: Pixel, paint: Paint): Promise<Message> {
    return this.comparison.look.mode === 'beside'
      ? this.paintBoth(scene, request, size, paint)
      : this.paintDifference(scene, request, paint);
  }

  destroy(): void {
    this.capturer.destroy();
    this.made?.destroy();
  }

  /** If B's View was edited to show something else, so does A's. */
  private choosingAlike({ chosen }: Picture, request: ViewRequest): ViewRequest {
    const usual = (this.branches.A.run.simulation.published('picture')[0]?.value as Picture | undefined)?.chosen;
    if (request.wire !== undefined || JSON.stringify(usual) === JSON.stringify(chosen)) return request;
    return { ...request, looks: { ...request.looks, '': { choices: chosen } } };
  }

  private async paintBoth(scene: Scene, request: ViewRequest, size: Pixel, paint: Paint): Promise<Message> {
    const { take, extremes } = this;
    const own = take?.subject && { ...styled(take.subject, request), camera: scene.camera, draft: scene.draft };
    const other = own && extremes ? { ...recoloured(own, scene, (colouring) => colouring), extremes } : own;
    const [message, beside] = await Promise.all([
      paint({ ...scene, extremes }),
      other && this.painter.paint(other, ...size),
    ]);
    const besideNote = take?.problem ?? (extremes ? take?.values.join(', ') : take?.note);
    return { ...message, beside: beside?.bitmap, report: { ...message.report, besideNote } };
  }

  private async paintDifference(base: Scene, { looks }: ViewRequest, paint: Paint): Promise<Message> {
    await this.comparison.pending;
    const { difference, compared } = this.comparison;
    const bare = { dim: base.dim, box: base.box, camera: base.camera, draft: base.draft };
    if (typeof difference === 'string' || !difference.drawn || !compared) {
      const { report, bitmap } = await paint(bare);
      const besideNote = typeof difference === 'string' ? difference : 'This has no place in space to be drawn at.';
      return { bitmap, report: { ...report, besideNote, shown: withoutLayers(report.shown as Shown) } };
    }
    const name = `difference of ${compared.label}`;
    const { axis, at, colours } = own(looks, this.comparison.displayed ?? '') ?? {};
    const usual = differenceColours(difference.signed, difference.largest);
    const { map = usual.map, range = 'fit' } = own(colours, name) ?? {};
    const colouring = { map, range: range === 'fit' ? usual.range : range };
    const scene = differenceScene(difference, base, { colouring, axis, at }) as Scene;
    const { report, bitmap } = await paint({ ...bare, ...scene });
    const label = difference.signed ? 'B − A' : '|B − A|';
    const legend = { name, label, unit: difference.unit, ...colouring, fitted: range === 'fit' };
    const shown = withoutLayers(report.shown as Shown);
    const chosen = { ...shown.chosen, show: scene.slice ? 'slice' : 'particles' } as const;
    return { bitmap, report: { ...report, shown: { ...shown, chosen, legend } } };
  }
}

const withoutLayers = (shown: Shown): Shown => ({ ...shown, offer: NO_LAYERS, legend: undefined, arrows: undefined });
