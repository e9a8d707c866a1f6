import { InputError } from '../errors.ts';

/** What a graph may hold. docs/graphs.md states these. They may rise, and never fall. */
export const LIMITS = {
  fileMiB: 400,
  /** One of a graph's own `files`, unpacked. */
  embeddedMiB: 1024,
  nodes: 10_000,
  /** With each use of a group counted. */
  builtNodes: 50_000,
  jsonDepth: 64,
  groupDepth: 40,
} as const;

export function checkFileSize(bytes: number, source: string): void {
  if (bytes <= LIMITS.fileMiB * 2 ** 20) return;
  throw new InputError(
    `${source} is over ${LIMITS.fileMiB} MiB, too large for a graph. Keep large meshes in files of their own.`,
  );
}

/** For JSON of any shape, before anything slower looks at it. */
export function checkExtent(json: unknown, source: string): void {
  const { groups } = (json ?? {}) as { groups?: unknown };
  const levels = [json, ...membersOf(groups)] as ({ nodes?: unknown } | null)[];
  const nodes = levels.reduce((sum, level) => sum + membersOf(level?.nodes).length, 0);
  if (nodes > LIMITS.nodes)
    throw new InputError(`${source} has ${nodes} nodes, and the limit is ${LIMITS.nodes}. Put what recurs in a group.`);
  if (isDeeperThan(LIMITS.jsonDepth, json))
    throw new InputError(
      `${source} nests its brackets more than ${LIMITS.jsonDepth} deep. Flatten or remove that part.`,
    );
}

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
const membersOf = (value: unknown): unknown[] => (isNested(value) ? Object.values(value) : []);

function isDeeperThan(depth: number, value: unknown): boolean {
  return isNested(value) && (depth === 0 || membersOf(value).some((member) => isDeeperThan(depth - 1, member)));
}
