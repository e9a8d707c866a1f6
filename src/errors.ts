import { closest, distance } from 'fastest-levenshtein';

/** The user's graph, file or argument is at fault. The message names the culprit and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The path of the node at fault, such as `liquid/solve`. */
  readonly node: string | undefined;
  /** The message without the node's name. */
  readonly reason: string;

  constructor(message: string, node?: string) {
    super(node === undefined ? message : `Node "${node}": ${message}`);
    this.reason = message;
    this.node = node;
  }
}

/** A valid graph failed while it ran. */
export class SimulationError extends Error {
  override readonly name = 'SimulationError';
  readonly node: string | undefined;
  readonly frame: number;
  /** The message without the node's name and the frame. */
  readonly reason: string;

  constructor(message: string, frame: number, node?: string) {
    super(`${node === undefined ? 'Frame' : `Node "${node}", frame`} ${frame}: ${message}`);
    this.node = node;
    this.frame = frame;
    this.reason = message;
  }
}

/** A failure that energy which grows without bound would cause. */
export class RunawayError extends SimulationError {}

/** One that can have no other cause. */
export class SpeedLimitError extends RunawayError {}

/** An error whose message is meant for the user. Any other is a fault of Sluice's own. */
export function isUserError(error: unknown): error is InputError | SimulationError {
  return error instanceof InputError || error instanceof SimulationError;
}

/** A sentence that points from a misspelt name to the nearest known one, or lists the choices. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none to choose from.';
  const nearest = closest(name, known);
  if (distance(name, nearest) <= Math.max(2, name.length / 2)) return `Did you mean "${nearest}"?`;
  return `Choose from: ${known.slice(0, 24).join(', ')}${known.length > 24 ? ', ...' : ''}.`;
}

/** The result of `work`, or undefined where the user's input is at fault. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Says where, among several graphs or runs, the user's input is at fault. */
export async function within<T>(place: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** A point, for a message. */
export function placeText(values: readonly number[], dim: number): string {
  const rounded = values.slice(0, dim).map((value) => Number(value.toPrecision(4)));
  return `(${rounded.join(', ')}) m`;
}
