import { type Args, Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire, whole } from '../../src/data/wire.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

export const GAS_PAPER =
  'Cao et al., An Efficient B-Spline Lagrangian/Eulerian Method for Compressible Flow, Shock Waves, and Fracturing Solids, 2022';
export const KWATRA_PAPER =
  'Kwatra, Su, Grétarsson and Fedkiw, A method for avoiding the acoustic time step restriction in compressible flow, 2009';

/** An ideal gas, by its conserved variables per volume at the centres of cells. */
export interface Gas {
  readonly kind: 'Gas';
  readonly domain: Domain;
  readonly density: Data;
  readonly momentum: Data;
  readonly energy: Data;
  readonly gamma: Data;
  /** 1 where a solid lies. Such a cell keeps the gas that it last held, which counts for nothing. */
  readonly covered: Data;
  /** How often a cell has been raised to a floor. */
  readonly floored: Data;
}

/** Where the gas is, and what bounds it. */
export interface GasCells {
  readonly kind: 'GasCells';
  readonly domain: Domain;
  /** See kernels/gas/flags.wesl. */
  readonly flags: Data;
  /** In each cell of a solid: R, the share of its faces that reflects, and its velocity. Absent with no solids. */
  readonly solids?: { readonly blocked: Data; readonly wall: Data };
  /** The pressure outside. Solids feel only the difference from it. */
  readonly ambient?: Data;
  readonly attenuation?: Data;
  readonly inlet?: { readonly density: Data; readonly velocity: Data; readonly pressure: Data };
}

/** What crosses each face, per area and time. Column a of `momentum` belongs to the face normal to axis a. */
export interface GasFlux {
  readonly kind: 'GasFlux';
  readonly domain: Domain;
  readonly mass: Data;
  readonly momentum: Data;
  readonly energy: Data;
}

export const GasWire = defineWire<Gas>({ kind: 'Gas', carried: whole });
export const GasCellsWire = defineWire<GasCells>({ kind: 'GasCells' });
export const GasFluxWire = defineWire<GasFlux>({ kind: 'GasFlux' });

export const cellsInput = socket(GasCellsWire, 'From Gas Boundary.');

export const conservedOf = ({ density, momentum, energy }: Gas) => ({ density, momentum, energy });

/** See kernels/gas/stored.wesl. */
export const gasCode = (gas: Gas): Code => new Code('gas/stored', { ...conservedOf(gas), gamma: gas.gamma });

export const inletArgs = ({ inlet }: GasCells): Args => ({
  inlet_density: inlet?.density,
  inlet_velocity: inlet?.velocity,
  inlet_pressure: inlet?.pressure,
});

export function pressureOf(recorder: Recorder, gas: Gas): Data {
  const args = { ...conservedOf(gas), gamma: gas.gamma };
  return recorder.shared('gas pressure', Object.values(args), () =>
    recorder.compute('f32', '(gamma - 1.0) * (energy - 0.5 * dot(momentum, momentum) / density)', args),
  );
}
