import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Particles } from '../data/particles.ts';
import { InputError, suggest } from '../errors.ts';
import type { Simulation } from '../eval/simulation.ts';
import type { PointsItem } from '../io/export/items.ts';
import { ply } from '../io/export/ply.ts';
import { encodePng } from '../io/write-png.ts';
import { type Picture, sceneOf } from '../view/picture.ts';
import { Renderer } from '../view/renderer.ts';
import { makeFolder, writeBytes } from './files.ts';

/** One numbered sequence of files. */
interface Sequence {
  readonly stem: string;
  encode(): Promise<Uint8Array>;
}

/** Node ids and socket names are letters, digits and _, so they are safe in a file name once the separators go. */
const stemFor = (plain: string, path: string, only: boolean): string => (only ? plain : path.replace(/\W/g, '_'));

function pictures(simulation: Simulation, device: GPUDevice): Sequence[] {
  const views = simulation.published('picture');
  if (views.length === 0) throw new InputError('--export png needs a View node, and this graph has none. Add one.');
  const renderer = new Renderer(device);
  return views.map((view) => ({
    stem: stemFor('frame', view.node, views.length === 1),
    async encode() {
      const reading = await simulation.readPublished<Picture>(view);
      const { width, height } = reading.value;
      return encodePng(width, height, await renderer.picture(sceneOf(reading.value, reading), width, height));
    },
  }));
}

function pointClouds(simulation: Simulation): Sequence[] {
  const paths = [...simulation.state].filter(([, wire]) => wire.kind === 'Particles').map(([path]) => path);
  if (paths.length === 0)
    throw new InputError("--export ply needs particles in the Simulation zone's state, and this graph has none.");
  return paths.map((path) => ({
    stem: stemFor('particles', path, paths.length === 1),
    async encode() {
      const reading = await simulation.read<Particles>(path);
      const [count] = reading.single(reading.value.count);
      const { position, ...others } = reading.value.attributes;
      const all = [];
      for (const [name, data] of Object.entries({ position, ...others })) {
        if (data.type.startsWith('mat')) continue;
        const planes = await reading.download(data, count);
        if (planes.length === 2) planes.push(new Float32Array(count));
        all.push({ name, planes });
      }
      const [{ planes }, ...attributes] = all;
      const item = { kind: 'points', count, position: planes, attributes } as unknown as PointsItem;
      const fps = simulation.frame / simulation.time || 1;
      return ply.encode(item, { stem: '', fps, startFrame: 0, scale: 1, up: 'y' }, simulation.frame).files[0].bytes;
    },
  }));
}

const FORMATS: Readonly<Record<string, (simulation: Simulation, device: GPUDevice) => Sequence[]>> = {
  png: pictures,
  ply: pointClouds,
};

export function parseFormats(text: string): string[] {
  const formats = [
    ...new Set(
      text
        .toLowerCase()
        .split(',')
        .map((format) => format.trim()),
    ),
  ];
  const unknown = formats.find((format) => !Object.hasOwn(FORMATS, format));
  if (unknown !== undefined)
    throw new InputError(`--export has no format "${unknown}". ${suggest(unknown, Object.keys(FORMATS))}`);
  return formats;
}

/** Returns a function that writes the current frame in each format. */
export async function frameWriter(
  simulation: Simulation,
  device: GPUDevice,
  formats: readonly string[],
  folder: string,
  lastFrame: number,
): Promise<() => Promise<void>> {
  const sequences = formats.flatMap((format) =>
    FORMATS[format](simulation, device).map((sequence) => ({ ...sequence, format })),
  );
  if (sequences.length) await makeFolder(folder);
  const pathOf = ({ stem, format }: (typeof sequences)[number], frame: number): string =>
    join(folder, `${stem}_${String(frame).padStart(4, '0')}.${format}`);
  const stale = sequences.map((sequence) => pathOf(sequence, lastFrame + 1)).find((path) => existsSync(path));
  if (stale)
    console.error(
      `Warning: ${stale} and any later frames are from an earlier run, and will stay. Delete them, or choose another --out.`,
    );
  return async () => {
    for (const sequence of sequences) await writeBytes(pathOf(sequence, simulation.frame), await sequence.encode());
  };
}
