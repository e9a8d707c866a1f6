import {
  BLOCK_SITES,
  type Blocks,
  componentsOf,
  type Data,
  describeSet,
  type ElementType,
  type IndexSet,
  type Lattice,
  scalarOf,
  sitesPerBlock,
  sizeOf,
} from '../../../src/data/data.ts';
import { leavesOf, type Wire } from '../../../src/data/wire.ts';
import { siteInBlock } from '../../../src/eval/record/blocks.ts';
import { liveCounts } from '../../../src/eval/run/live-rows.ts';
import type { Reading } from '../../../src/eval/run/reading.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { unitText } from '../../../src/io/quantities.ts';

export interface PageRequest {
  readonly wire: string;
  /** Which of the wire's sheets. */
  readonly sheet: number;
  readonly start: number;
  readonly length: number;
}

export interface Column {
  readonly name: string;
  /** `place` says where an element is, and is not stored. */
  readonly role: 'place' | 'whole' | 'real';
  /** One array for each component. */
  readonly parts: readonly { readonly name: string; readonly values: ArrayLike<number> }[];
}

export interface Page {
  readonly wire: string;
  /** What the wire is, in a few words. */
  readonly about: string;
  /** A wire has one sheet for each index set among its leaves. */
  readonly sheets: readonly string[];
  readonly sheet: number;
  readonly rows: number;
  readonly start: number;
  readonly columns: readonly Column[];
}

type Leaves = [path: string, data: Data][];

const OBSERVER = 'spreadsheet';

/** Reads a few rows of any wire, through its leaves. */
export class SheetReader {
  /** A wire that the graph does not need, and that is built only to be shown. */
  private observed: { simulation: Simulation; path: string } | undefined;

  async page(simulation: Simulation, request: PageRequest): Promise<Page> {
    const reading = await this.read(simulation, request.wire);
    const { kind, unit, domain } = reading.value;
    const about = [kind, unitText(unit) && `in ${unitText(unit)}`, domain && `on ${domain.description}`];
    const sheets = sheetsOf(reading.value);
    const sheet = Math.max(0, Math.min(request.sheet, sheets.length - 1));
    const head = { wire: request.wire, about: about.filter(Boolean).join(' '), sheets: sheets.map(titleOf), sheet };
    if (sheets.length === 0) return { ...head, rows: 0, start: 0, columns: [] };
    const leaves = sheets[sheet];
    const [[, first]] = leaves;
    const count = liveCounts(reading.value).get(first);
    const rows = Math.min(sizeOf(first.set), count ? reading.single(count)[0] : Infinity);
    const start = Math.max(0, Math.min(request.start, rows - request.length));
    const length = Math.min(request.length, rows - start);
    const stored = leaves.map(async ([path, data]): Promise<Column> => {
      const planes = await reading.download(data, length, start);
      const names = componentNames(data.type);
      const parts = planes.map((values, plane) => ({ name: names[plane], values }));
      return { name: nameOf(path, leaves), role: scalarOf(data.type) === 'f32' ? 'real' : 'whole', parts };
    });
    const columns = await Promise.all([placesOf(reading, first.set, start, length), ...stored]);
    return { ...head, rows, start, columns: columns.filter(({ parts }) => parts.length > 0) };
  }

  async close(simulation: Simulation): Promise<void> {
    if (this.observed?.simulation === simulation) await simulation.observe(OBSERVER, undefined);
    this.observed = undefined;
  }

  private async read(simulation: Simulation, path: string): Promise<Reading<Wire>> {
    if (this.observed?.simulation !== simulation || this.observed.path !== path) {
      await this.close(simulation);
      if (simulation.wires.has(path)) return simulation.read(path);
      await simulation.observe(OBSERVER, (_, wireAt) => wireAt(path));
      this.observed = { simulation, path };
    }
    return simulation.readObserved(OBSERVER);
  }
}

/** Arrays come before single values. */
function sheetsOf(wire: Wire): Leaves[] {
  const counts = liveCounts(wire);
  const sheets = new Map<string, Leaves>();
  for (const [path, data] of leavesOf(wire)) {
    const key = `${describeSet(data.set)} ${counts.get(data)?.id}`;
    sheets.set(key, [...(sheets.get(key) ?? []), [path, data]]);
  }
  const isSingle = ([[, { set }]]: Leaves): number => Number(set.kind === 'single');
  return [...sheets.values()].sort((a, b) => isSingle(a) - isSingle(b));
}

function titleOf([[, { set }]]: Leaves): string {
  if (set.kind === 'lattice') return `${describeSet(set)} sites`;
  return { single: 'Single values', rows: 'Rows', blocks: 'Active sites' }[set.kind];
}

/** The last word of a leaf's path, if that tells it from the others. */
function nameOf(path: string, leaves: Leaves): string {
  const last = (of: string): string => of.slice(of.lastIndexOf('.') + 1);
  return leaves.filter(([other]) => last(other) === last(path)).length > 1 ? path : last(path);
}

/** In the order of the planes. A matrix is stored by columns, and each entry is named by its row and then its column. */
function componentNames(type: ElementType): string[] {
  const size = Number(type[3]);
  return Array.from({ length: componentsOf(type) }, (_, plane) => {
    if (type.startsWith('mat')) return 'xyz'[plane % size] + 'xyz'[Math.floor(plane / size)];
    return type.startsWith('vec') ? 'xyzw'[plane] : type.startsWith('array') ? String(plane) : '';
  });
}

async function placesOf(reading: Reading<Wire>, set: IndexSet, start: number, length: number): Promise<Column> {
  const indices = Array.from({ length }, (_, offset) => start + offset);
  if (set.kind === 'single') return { name: '', role: 'place', parts: [] };
  if (set.kind === 'rows') return { name: 'row', role: 'place', parts: [{ name: '', values: indices }] };
  const sites = set.kind === 'lattice' ? denseSites(set, indices) : await sparseSites(reading, set, indices);
  const parts = [...'ijk'.slice(0, set.dim)].map((name, axis) => ({ name, values: sites.map((site) => site[axis]) }));
  return { name: 'site', role: 'place', parts };
}

function denseSites({ shape: [x, y] }: Lattice, indices: readonly number[]): number[][] {
  return indices.map((index) => [index % x, Math.floor(index / x) % y, Math.floor(index / (x * y))]);
}

async function sparseSites(reading: Reading<Wire>, set: Blocks, rows: readonly number[]): Promise<number[][]> {
  if (rows.length === 0) return [];
  const blockOf = (row: number): number => Math.floor(row / sitesPerBlock(set));
  const first = blockOf(rows[0]);
  const [packed] = await reading.download(set.list, blockOf(rows[rows.length - 1]) - first + 1, first);
  return rows.map((row) => siteInBlock(set, packed[blockOf(row) - first], row % BLOCK_SITES));
}
