// The checkpoint file. docs/checkpoints.md gives its layout.
import { crc32 } from 'node:zlib';
import { componentsOf, sizeOf } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import type { SavedPart, Snapshot } from '../../eval/run/snapshot.ts';
import type { SavedWarning } from '../../eval/run/warnings.ts';
import type { History } from '../../export/history.ts';
import { bytesOf, spacePadded, utf8 } from '../../io/export/bytes.ts';
import { headerSchema } from './checkpoint-header.ts';
import type { Identity } from './identity.ts';
import type { OutputOptions } from './options.ts';

export interface Checkpoint {
  readonly snapshot: Omit<Snapshot, 'origin'>;
  readonly identity: Identity;
  readonly options: OutputOptions;
  readonly history: History;
  readonly warnings: readonly SavedWarning[];
}

interface Header extends Omit<Checkpoint, 'snapshot'>, Pick<Snapshot, 'frame' | 'steps' | 'epoch'> {
  readonly parts: readonly (Omit<SavedPart, 'words'> & { readonly path: string })[];
}

const VERSION = 1;
const OPENING = /^sluice-checkpoint (\d+)\n/;

export const checksumOf = (chunks: readonly Uint8Array[]): number =>
  chunks.reduce((sum, chunk) => (chunk.length ? crc32(chunk, sum) : sum), 0);

/** The same run gives the same bytes, however its capacities have grown. */
export function encodeCheckpoint({ snapshot, ...rest }: Checkpoint): Uint8Array[] {
  const { frame, steps, epoch } = snapshot;
  const parts = [...snapshot.parts].map(([path, { type, set, length }]) => ({
    path,
    type,
    set: set.kind === 'rows' && set.key ? { kind: set.kind, capacity: length } : set,
    length,
  }));
  const header: Header = { frame, steps, epoch, parts, ...rest };
  const chunks = [
    spacePadded(`sluice-checkpoint ${VERSION}\n${JSON.stringify(header)}`, 4, 1),
    utf8('\n'),
    ...[...snapshot.parts.values()].map(({ words }) => bytesOf(words)),
  ];
  const sum = new DataView(new ArrayBuffer(4));
  sum.setUint32(0, checksumOf(chunks));
  return [...chunks, bytesOf(sum)];
}

/** `remedy` is what to do if the file is damaged. */
export function decodeCheckpoint(file: Uint8Array, path: string, remedy: string): Checkpoint {
  const damaged = (how: string): InputError => new InputError(`The checkpoint "${path}" is damaged: ${how}. ${remedy}`);
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const [opening, version] = OPENING.exec(bytes.toString('latin1', 0, 32)) ?? [];
  if (!opening) throw damaged('it does not start like one');
  const end = bytes.length - 4;
  if (checksumOf([bytes.subarray(0, end)]) !== bytes.readUInt32BE(end))
    throw damaged('its checksum is wrong, so it was cut short or changed');
  if (Number(version) > VERSION)
    throw new InputError(`The checkpoint "${path}" is of version ${version}, from a newer Sluice. Update Sluice.`);
  let at = bytes.indexOf('\n', opening.length) + 1;
  const header = jsonIn(bytes.toString('utf8', opening.length, at));
  const [fault] = headerSchema.safeParse(header).error?.issues ?? [];
  if (fault) throw damaged(`its header is wrong at ${fault.path.join('.') || 'the top level'}`);
  const { frame, steps, epoch, parts, ...rest } = header as Header;
  const total = parts.reduce((sum, { length, type }) => sum + length * componentsOf(type), 0);
  if (at + 4 * total !== end || parts.some(({ length, set }) => length !== sizeOf(set)))
    throw damaged('its arrays are not of the sizes that its header gives');
  const filled = parts.map(({ path: name, ...part }) => {
    const words = new Uint32Array(part.length * componentsOf(part.type));
    at += bytes.copy(bytesOf(words), 0, at, end);
    return [name, { ...part, words }] as const;
  });
  return { ...rest, snapshot: { frame, steps, epoch, parts: new Map(filled) } };
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export interface CheckpointFile {
  readonly name: string;
  readonly frame: number;
  /** A cache's are kept. Of the others, only the last few are. */
  readonly isCache: boolean;
}

export function checkpointFile(frame: number, isCache: boolean): CheckpointFile {
  return { name: `${isCache ? 'cache' : 'checkpoint'}_${String(frame).padStart(4, '0')}.sluice`, frame, isCache };
}

/** The checkpoints among a folder's files, earliest first. */
export function checkpointsAmong(names: readonly string[]): CheckpointFile[] {
  const found = names.flatMap((name) => {
    const [, kind, number] = /^(cache|checkpoint)_(\d{4,})\.sluice$/.exec(name) ?? [];
    return kind ? [{ name, frame: Number(number), isCache: kind === 'cache' }] : [];
  });
  return found.sort((a, b) => a.frame - b.frame || Number(a.isCache) - Number(b.isCache));
}
