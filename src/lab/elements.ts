// Names an element of an array as a user knows it: a particle by its id, or a cell by its site, and where that is.

import type { Data } from '../data/data.ts';
import { Domain } from '../data/domain.ts';
import { leavesOf, type Wire } from '../data/wire.ts';
import { placeText } from '../errors.ts';
import type { Simulation } from '../eval/simulation.ts';
import { type Build, wiresIn } from '../eval/trace/builds.ts';
import { siteOf } from './search.ts';

export interface Element {
  /** As in `particle 17` or `cell (3, 4)`. */
  readonly name: string;
  /** A particle's permanent id. */
  readonly id?: number;
  /** In a table. */
  readonly row?: number;
  /** On a grid. */
  readonly site?: readonly number[];
  /** In metres. */
  readonly position?: readonly number[];
}

/** Where a node shows a value: the path of a wire, and the value's name in it. */
export interface Outlet {
  readonly wire?: string;
  readonly quantity: string;
}

const ROW_NOUNS: Readonly<Record<string, string>> = { vertices: 'vertex', elements: 'element', bodies: 'body' };

export function elementText({ name, position }: Element): string {
  return position ? `${name}, at ${placeText(position, position.length)}` : name;
}

function holding(
  builds: readonly Build[],
  data: Data,
): { build: Build; socket: string; wire: Wire; path: string } | undefined {
  for (const build of builds) {
    for (const [socket, wire] of wiresIn(build.outputs)) {
      const path = [...leavesOf(wire)].find(([, leaf]) => leaf === data)?.[0];
      if (path !== undefined) return { build, socket, wire, path };
    }
  }
  return undefined;
}

/** `builds` are those of the node that made `data`. */
export function outletOf(builds: readonly Build[], data: Data): Outlet {
  const found = holding(builds, data);
  if (!found) {
    const [first] = builds.flatMap(({ path, outputs }) => wiresIn(outputs).map(([socket]) => `${path}.${socket}`));
    return { wire: first, quantity: 'result' };
  }
  const column = found.path.split('.').at(-1) as string;
  return { wire: `${found.build.path}.${found.socket}`, quantity: /^values?$/.test(column) ? found.socket : column };
}

/** Single values are at no element. `all` has every build of the step, for an array that its node keeps to itself. */
export async function elementOf(
  simulation: Simulation,
  [own, all]: readonly [readonly Build[], readonly Build[]],
  data: Data,
  key: number,
): Promise<Element | undefined> {
  const { set } = data;
  if (set.kind === 'single') return undefined;
  const allWiresOf = (builds: readonly Build[]): Wire[] =>
    builds.flatMap(({ inputs, outputs }) => [...wiresIn(inputs), ...wiresIn(outputs)].map(([, wire]) => wire));
  const holder = holding(own, data);
  if (set.kind === 'rows') return rowOf(simulation, holder, allWiresOf(own), data, key);

  const site = siteOf(key, set.dim);
  const fits = (shape: readonly number[]): boolean => set.kind === 'blocks' || `${shape}` === `${set.shape}`;
  const domain = [holder?.wire, ...allWiresOf(own), ...allWiresOf(all)]
    .map((wire) => wire?.domain)
    .find((each): each is Domain => each instanceof Domain && (fits(each.cells.shape) || fits(each.nodes.shape)));
  const isCell = set.kind === 'blocks' ? set.ofCells : domain && fits(domain.cells.shape);
  const isFace = holder?.wire.kind === 'FaceField';
  const position =
    domain && site.map((at, axis) => domain.origin[axis] + (at + (isCell || isFace ? 0.5 : 0)) * domain.dx);
  return { name: `${isFace ? 'a low face of cell' : isCell ? 'cell' : 'node'} (${site.join(', ')})`, site, position };
}

async function rowOf(
  simulation: Simulation,
  holder: ReturnType<typeof holding>,
  near: readonly Wire[],
  { set }: Data,
  row: number,
): Promise<Element> {
  const table = holder?.path.split('.')[0] ?? 'attributes';
  const columnsOf = (wire?: Wire) =>
    (wire as unknown as Record<string, Record<string, Data | undefined> | undefined>)?.[table];
  const isOnRows = (wire: Wire): boolean => columnsOf(wire)?.id?.set === set;
  const columns = columnsOf(holder?.wire ?? near.find(isOnRows)) ?? {};
  // The node's own input has the same rows if it has the same ids, and has not been spoilt.
  const sound = near.map(columnsOf).find((other) => other && other.id === columns.id) ?? columns;
  const { id, position = sound.centre, rest, displacement } = sound;
  const wanted = { id, ...(position ? { position } : { rest, displacement }) };
  const reading = await simulation.examine(() => wanted);
  const at = async (data?: Data): Promise<number[]> =>
    data ? (await reading.download(data, 1, row)).map(([value]) => value) : [];
  const [[number], place, shift] = [
    await at(id),
    await at(position ?? rest),
    await at(position ? undefined : displacement),
  ];
  const dim = set.dim ?? (holder?.wire as { dim?: number } | undefined)?.dim;
  const point = place.map((value, axis) => value + (shift[axis] ?? 0)).slice(0, dim);
  return {
    name: id ? `particle ${number}` : `${Object.hasOwn(ROW_NOUNS, table) ? ROW_NOUNS[table] : 'row'} ${row}`,
    id: number,
    row,
    position: point.length && point.every(Number.isFinite) ? point : undefined,
  };
}
