import { graphObserver, type Sight } from '../../../nodes/index.ts';
import { isUserError } from '../../errors.ts';
import type { Snapshot } from '../../eval/run/snapshot.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { encodePng } from '../../io/write-png.ts';
import type { Stage } from '../../view/camera.ts';
import { type Picture, sceneOf } from '../../view/picture.ts';
import type { Ranges } from '../../view/ranges.ts';
import { Renderer } from '../../view/renderer.ts';
import { cameraFrom, stageAround } from '../../view/same-look.ts';
import type { Scene } from '../../view/scene.ts';
import type { Branch } from './branch.ts';

/** It lasts until its simulation is next used. */
export interface Sitting {
  readonly picture: Picture;
  readonly scene: Scene;
}

const OBSERVER = 'compare';
/** In pixels: 300 an inch, with four pictures across a page. */
const WIDTH = 512;
const ASPECTS = { flattest: 0.25, tallest: 1.5 };

/** Draws the kept states of branches, all through one camera. */
export class Studio {
  /** A picture's height over its width. */
  aspect = 1;
  private readonly renderer: Renderer;
  private readonly observed = new Set<Simulation>();
  private stages: readonly Stage[] = [];

  constructor(device: GPUDevice) {
    this.renderer = new Renderer(device);
  }

  /** Takes a branch back to a state. It gives the first View's picture, or with none, one of the state itself. */
  async sit({ simulation, notes }: Branch, state: Snapshot): Promise<Sitting | undefined> {
    if (!simulation) return undefined;
    try {
      const [view] = simulation.published('picture');
      if (!view && !this.observed.has(simulation)) await simulation.observe(OBSERVER, graphObserver({}));
      this.observed.add(simulation);
      await simulation.restore(state);
      const reading = await (view ? simulation.readPublished<Picture>(view) : simulation.readObserved<Sight>(OBSERVER));
      const picture = view ? (reading.value as Picture) : (reading.value as Sight).picture;
      return picture && { picture, scene: sceneOf(picture, reading) };
    } catch (error) {
      if (!isUserError(error)) throw error;
      notes.push(`Frame ${state.frame} has no picture. ${error.message}`);
      return undefined;
    }
  }

  async rangesOf(scene: Scene): Promise<Ranges> {
    await this.renderer.picture({ ...scene, draft: true }, 16, 16);
    return this.renderer.ranges();
  }

  /** Fixes the camera: the first sitting's, drawn back to hold every box. */
  frame(sittings: readonly Sitting[]): void {
    const scenes = sittings.map(({ scene }) => scene);
    this.stages = scenes.map((scene) => stageAround([scenes.find(({ dim }) => dim === scene.dim) as Scene, ...scenes]));
    const [{ dim, box }, { picture }] = [this.stages[0], sittings[0]];
    const wanted = dim === 2 ? (box.max[1] - box.min[1]) / (box.max[0] - box.min[0]) : picture.height / picture.width;
    this.aspect = Math.min(Math.max(wanted, ASPECTS.flattest), ASPECTS.tallest);
  }

  /** As a data URL. */
  async shoot(scene: Scene): Promise<string> {
    const height = Math.round(WIDTH * this.aspect);
    const stage = this.stages.find(({ dim }) => dim === scene.dim) ?? scene;
    const camera = cameraFrom(stage, scene, WIDTH, height);
    const pixels = await this.renderer.picture({ ...scene, camera }, WIDTH, height);
    return `data:image/png;base64,${Buffer.from(encodePng(WIDTH, height, pixels)).toString('base64')}`;
  }
}
