// What is asked of an export, and what the nodes answer with. The command line and the editor share it.
import type { Data } from '../data/data.ts';
import { InputError, suggest } from '../errors.ts';
import type { Reading } from '../eval/run/reading.ts';
import { FORMATS } from '../io/export/formats.ts';
import type { Item, Placement } from '../io/export/items.ts';

/** Computes a tree of values afresh, after giving some uploads other contents. */
export type Compute = <Value>(value: Value, given?: ReadonlyMap<Data, ArrayLike<number>>) => Promise<Reading<Value>>;

/** One way to bring a wire to the CPU. */
export interface Outlet {
  readonly kind: Item['kind'];
  /** A tree of the values that `fetch` reads. */
  readonly needs: unknown;
  /** Only a system's may use `compute`, which ends the life of `reading`. */
  fetch(reading: Reading<unknown>, compute: Compute): Promise<Item>;
}

export interface Output {
  /** The user's text. Files are named after it. */
  readonly name: string;
  readonly format: string;
  readonly outlet: Outlet;
  readonly placement: Placement;
}

export interface Plan {
  readonly outputs: readonly Output[];
  /** The `needs` of all outputs, which are computed together. */
  readonly needs: Readonly<Record<string, unknown>>;
}

export interface Request {
  /** A key of FORMATS or one of SPECIAL. */
  readonly format: string;
  /** An Export node's name, a part of the scene, or a wire's path. Absent, the format picks. */
  readonly subject?: string;
}

/** How the scene's surface is meshed. */
export interface Meshing {
  readonly detail?: number;
  readonly smoothing?: number;
}

export interface ExportSettings {
  readonly requests: readonly Request[];
  /** What is given here overrules Export nodes. */
  readonly placement?: Partial<Placement>;
  readonly meshing?: Meshing;
}

export const USUAL_PLACEMENT: Placement = { scale: 1, up: 'y', startFrame: 0 };
/** Pictures, probes, a checkpoint of every frame, and whatever the graph's Export nodes ask for. */
const SPECIAL = ['png', 'csv', 'cache', 'nodes'];
const ALIASES: Readonly<Record<string, string>> = {
  usda: 'usd',
  vtp: 'vtk',
  vtu: 'vtk',
  vti: 'vtk',
  pvd: 'vtk',
  openvdb: 'vdb',
  mm: 'mtx',
};

/** A format's proper name. `where` names the option or parameter that gave it. */
export function formatNamed(text: string, where: string, others: readonly string[] = []): string {
  const typed = text.trim().toLowerCase().replace(/^\./, '');
  const format = Object.hasOwn(ALIASES, typed) ? ALIASES[typed] : typed;
  const known = [...Object.keys(FORMATS), ...others];
  if (!known.includes(format)) throw new InputError(`${where} has no format "${typed}". ${suggest(typed, known)}`);
  return format;
}

/** Reads a list such as "png,ply,surface:obj". */
export function parseRequests(text: string): Request[] {
  return text.split(',').map((entry) => {
    const colon = entry.lastIndexOf(':');
    const format = formatNamed(entry.slice(colon + 1), '--export', SPECIAL);
    if (colon < 0) return { format };
    if (SPECIAL.includes(format)) throw new InputError(`--export takes "${format}" by itself, not "${entry.trim()}".`);
    return { format, subject: entry.slice(0, colon).trim() };
  });
}
