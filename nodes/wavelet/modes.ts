import type { Domain } from '../../src/data/domain.ts';

/** The cells that are left of a line when it can be halved no more. */
export const oddPartOf = (cells: number): number => cells / (cells & -cells);

/** On nodes it is amplitude cos(angle i + phase). Its differences, in cells, are a sine times 2 sin(angle / 2). */
interface Mode {
  readonly angle: number;
  readonly phase: number;
  readonly amplitude: number;
}

/**
 * Fourier modes that span an axis's coarsest values and suit its sides, the smoothest first. Differences only scale
 * them, as they do wavelets. The one after the last is the mean between two open sides, and otherwise empty.
 */
function modesAlong(domain: Domain, axis: number): Mode[] {
  const count = oddPartOf(domain.cells.shape[axis]);
  const [lowIsOpen, highIsOpen] = domain.boundaries.slice(2 * axis, 2 * axis + 2).map((side) => side === 'open');
  const modes = Array.from({ length: count }, (_, slot): Mode => {
    if (domain.isPeriodic(axis)) {
      const waves = slot % 2 ? (slot + 1) / 2 : (count - slot / 2) % count;
      return { angle: (2 * Math.PI * waves) / count, phase: -Math.PI / 4, amplitude: Math.SQRT2 };
    }
    const halfWaves = slot + (Number(lowIsOpen) + Number(highIsOpen)) / 2;
    return { angle: (Math.PI * halfWaves) / count, phase: lowIsOpen ? 0 : -Math.PI / 2, amplitude: 1 };
  });
  return [...modes, { angle: 0, phase: 0, amplitude: Number(lowIsOpen && highIsOpen) }];
}

/** Two square matrices, row by row: for values in cells, and then on nodes. `analysis` gives modes, and `synthesis` values. */
export function modeMatrices(domain: Domain, axis: number): Record<'analysis' | 'synthesis', number[]> {
  const modes = modesAlong(domain, axis);
  const count = modes.length - 1;
  const families = [false, true].map((onNodes) => {
    const samples = modes.map(({ angle, phase, amplitude }) =>
      modes.map((_, i) =>
        onNodes
          ? amplitude * Math.cos(angle * i + phase)
          : -amplitude * Math.sin(angle * (i + 0.5) + phase) * Number(i < count),
      ),
    );
    // The modes are orthogonal under the trapezoid rule.
    const ends = onNodes && !domain.isPeriodic(axis) ? [0.5, 0.5] : [1, 0];
    const weightAt = (i: number): number => (i === 0 ? ends[0] : i === count ? ends[1] : 1);
    const duals = samples.map((mode) => {
      const squared = mode.reduce((sum, value, i) => sum + weightAt(i) * value * value, 0);
      return mode.map((value, i) => (squared > 1e-9 ? (weightAt(i) * value) / squared : 0));
    });
    return { analysis: duals.flat(), synthesis: modes.flatMap((_, i) => samples.map((mode) => mode[i])) };
  });
  return {
    analysis: families.flatMap(({ analysis }) => analysis),
    synthesis: families.flatMap(({ synthesis }) => synthesis),
  };
}

/** What differentiating along an axis multiplies each slot by. For details, that is equation 15 of Lyu et al. */
export function derivativesAlong(domain: Domain, axis: number): number[] {
  const cells = domain.cells.shape[axis];
  const modes = modesAlong(domain, axis);
  const count = modes.length - 1;
  // A line that is halved down to one cell keeps half the rise across it, in place of a mode.
  const ofMode = ({ angle }: Mode): number => 2 * count * (count > 1 ? Math.sin(angle / 2) : Math.sign(angle));
  const timesLength = (slot: number): number =>
    slot < count ? ofMode(modes[slot]) : 4 * count * 2 ** (31 - Math.clz32(slot / count));
  return Array.from({ length: cells + 1 }, (_, slot) => (slot < cells ? timesLength(slot) / (cells * domain.dx) : 0));
}
