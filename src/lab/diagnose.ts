import type { Data } from '../data/data.ts';
import { leavesOf, type Wire } from '../data/wire.ts';
import { isUserError, RunawayError, SimulationError, SpeedLimitError } from '../errors.ts';
import { outputsOf } from '../eval/record/ops.ts';
import type { Simulation } from '../eval/simulation.ts';
import type { Build } from '../eval/trace/builds.ts';
import { speedsIn } from '../eval/trace/health.ts';
import type { Observer } from '../eval/trace/observers.ts';
import { type Element, elementOf, elementText, type Outlet, outletOf } from './elements.ts';
import { ledgerOnce, type Scales } from './ledger.ts';
import { readBy } from './placing.ts';
import { fastest, NONE } from './search.ts';
import { Step } from './step.ts';
import { extentsIn, findCulprit, type Inquiry, recordInquiry } from './suspects.ts';
import { amountText, together } from './totals.ts';

/** The first node at fault in a frame that failed. */
export interface Finding extends Outlet {
  readonly kind: 'not finite' | 'runaway';
  readonly node: string;
  readonly frame: number;
  /** In that frame, from 1. */
  readonly substep: number;
  readonly element?: Element;
  /** What happened, the remedy, and where it was noticed. It does not name the node or the frame. */
  readonly message: string;
}

const OBSERVER = 'diagnosis';
/** A step that is merely too short, as for a stiff material, gains less energy than this share, or is slower than this. */
const RUNAWAY = { gain: 1e-3, speed: 20 };

/**
 * Replays a frame that has just failed, one substep at a time, and then works through the substep that fails node by node.
 * The simulation is left before that substep, so that any wire can be read there: `rewind` goes back to the frame's start.
 * It gives nothing for a failure that is no blow-up.
 */
export async function diagnose(simulation: Simulation, scales: Scales): Promise<Finding | undefined> {
  const failure = await replay(simulation);
  if (!failure?.node) return undefined;
  try {
    const found =
      (await notFinite(simulation, failure.node)) ??
      (failure instanceof RunawayError ? await runawayBehind(simulation, scales, failure) : undefined);
    if (!found) return undefined;
    const isSaid = found.kind === 'not finite' && found.node === failure.node;
    const message = isSaid
      ? found.message
      : `${found.message}\nIt was noticed at node "${failure.node}": ${failure.reason}`;
    return { ...found, message, frame: failure.frame, substep: simulation.substepsIn + 1 };
  } catch (error) {
    // The tests need room that the frame did not.
    if (isUserError(error)) return undefined;
    throw error;
  } finally {
    await simulation.observe(OBSERVER, undefined);
  }
}

/** `failure`, reworded to name the first node at fault if one is found. The state stays as the last frame left it. */
export async function explained(simulation: Simulation, scales: Scales, failure: unknown): Promise<unknown> {
  if (!(failure instanceof SimulationError) || !failure.node || failure.frame !== simulation.frame + 1) return failure;
  const warnings = simulation.savedWarnings();
  const finding = await diagnose(simulation, scales).finally(async () => {
    await simulation.rewind();
    simulation.forgetWarnings(warnings);
  });
  return finding ? new SimulationError(finding.message, finding.frame, finding.node) : failure;
}

/** Simulates one frame. A blow-up in it is `explained`. */
export function advanceOrExplain(simulation: Simulation, scales: Scales): Promise<void> {
  return simulation.advance().catch(async (error) => {
    throw await explained(simulation, scales, error);
  });
}

async function replay(simulation: Simulation): Promise<SimulationError | undefined> {
  const start = await simulation.snapshot();
  try {
    while (simulation.frame === start.frame) await simulation.substep();
  } catch (error) {
    if (error instanceof SimulationError) return error;
    throw error;
  }
  await simulation.restore(start);
  return undefined;
}

type Found = Omit<Finding, 'frame' | 'substep'>;

const placed = (element?: Element): string => (element ? `: ${elementText(element)}` : '');

async function notFinite(simulation: Simulation, noticedAt: string): Promise<Found | undefined> {
  const observer: Observer = (recorder, _, survey) => {
    const step = new Step(recorder, survey);
    const noticing = step.ops.filter(({ node }) => node === noticedAt);
    const harmed = [...step.results, ...noticing.flatMap((op) => [...readBy(op), ...outputsOf(op)])];
    return { inquiry: recordInquiry(recorder, step), builds: step.builds, harmed };
  };
  await simulation.observe(OBSERVER, observer);
  const find = () => simulation.observed<{ inquiry: Inquiry; builds: Build[]; harmed: Data[] }>(OBSERVER);
  const reading = await simulation.examine(() => ({ ...find().inquiry.verdicts.map(({ verdict }) => verdict) }));
  const { inquiry, builds, harmed } = find();
  const culprit = findCulprit(inquiry, reading, harmed);
  if (!culprit) return undefined;
  const { node, data, key, loop } = culprit;
  const own = builds.filter(({ path }) => path === node);
  const [outlet, element] = [outletOf(own, data), await elementOf(simulation, [own, builds], data, key)];
  const when = `in substep ${simulation.substepsIn + 1}${loop ? `, pass ${loop.pass} of "${loop.node}",` : ''}`;
  const message = `${when} its ${outlet.quantity} is the first to blow up${placed(element)}. Look for a division by zero, a root of a negative number, or steps that are too long.`;
  return { kind: 'not finite', node, ...outlet, element, message };
}

/** A step's length is worked out from what the last one left, so the gain may lie in that one. */
async function runawayBehind(
  simulation: Simulation,
  scales: Scales,
  failure: RunawayError,
): Promise<Found | undefined> {
  const isCertain = failure instanceof SpeedLimitError;
  const found = await runaway(simulation, scales, isCertain);
  const { substepsIn } = simulation;
  if (found || isCertain || substepsIn === 0) return found;
  await simulation.rewind();
  while (simulation.substepsIn < substepsIn - 1) await simulation.substep();
  const earlier = await runaway(simulation, scales, false);
  if (!earlier) await simulation.substep();
  return earlier;
}

async function runaway(simulation: Simulation, scales: Scales, isCertain: boolean): Promise<Found | undefined> {
  const { accounts, substep } = await ledgerOnce(simulation, scales);
  const gainOf = ({ energy }: { energy: number }): number => (Number.isFinite(energy) ? energy : Infinity);
  const rows = accounts.flatMap((account) => account.rows);
  const worst = rows.reduce((a, b) => (gainOf(b.change) > gainOf(a.change) ? b : a), rows[0]);
  if (!worst || gainOf(worst.change) <= 0) return undefined;
  // Smoke has no mass to set against that of a solid beside it.
  const isInFlow = accounts.some(({ isUnitDensity, rows }) => isUnitDensity && rows.includes(worst));
  const { before, after } = together(accounts.filter(({ isUnitDensity }) => isUnitDensity === isInFlow));
  if (!isCertain && gainOf(after) < (1 + RUNAWAY.gain) * before.energy) return undefined;

  await simulation.observe(OBSERVER, (recorder, _, survey) => {
    const step = new Step(recorder, survey);
    const own = step.builds.filter(({ path }) => path === worst.node);
    const wire = own.at(-1)?.outputs[worst.wire.slice(worst.node.length + 1)] as Wire;
    const [speeds] = speedsIn({ wire });
    const over = extentsIn(step).get(speeds.values) ?? speeds.values.set;
    return { sought: fastest(recorder, speeds, over), data: speeds.values, builds: [own, step.builds] };
  });
  const find = () =>
    simulation.observed<{ sought: Record<string, Data>; data: Data; builds: [Build[], Build[]] }>(OBSERVER);
  const reading = await simulation.examine(() => find().sought);
  const [[top], [key]] = [...leavesOf(reading.value).values()].map((data) => reading.single(data));
  // Energy that goes into strain or an affine part shows in no speed.
  const isSlow = Math.max(top, (2 * gainOf(worst.change)) / before.mass) < RUNAWAY.speed ** 2;
  if (key === NONE || (isSlow && !isCertain)) return undefined;
  const { data, builds } = find();
  const element = (await elementOf(simulation, builds, data, key)) as Element;
  const gain = Number.isFinite(worst.change.energy)
    ? `${amountText(worst.change.energy)} J`
    : 'more than a float holds';
  const message = `the energy runs away, and in substep ${substep} this node adds the most: ${gain} on top of ${amountText(before.energy)} J. The fastest is ${elementText(element)}, with ${amountText(Math.sqrt(top))} m/s. Take shorter steps, or a scheme that is stable at these.`;
  return { kind: 'runaway', node: worst.node, ...outletOf(builds[0], data), element, message };
}
