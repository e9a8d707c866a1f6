import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { membersOf } from '../materials/binding.ts';
import { type Material, MaterialWire, type Model } from '../materials/material.ts';

export const AUGMENTED_PAPER = 'Stomakhin et al., Augmented MPM for Phase-Change and Varied Materials, 2014';

/** Single f32 values, in J/(kg K) and W/(m K). */
export interface Thermal {
  readonly capacity: Data | number;
  readonly conductivity: Data | number;
}

export const DEFAULT_THERMAL = { capacity: 2000, conductivity: 0.2 } as const;

export interface Melting {
  readonly meltingPoint: Data;
  /** In J/kg. */
  readonly latentHeat: Data;
  /** Whether the new phase takes over the old one's elastic change of volume. */
  readonly keepsVolume: boolean;
}

/** A model that `melts` is followed in its mix by its liquid. */
export interface ThermalModel extends Model {
  readonly thermal?: Thermal;
  readonly melts?: Melting;
}

export const heatInputs = {
  particles: socket(ParticlesWire, 'With a temperature in K, as from Attribute Value.', {
    needs: ['temperature', 'mass', 'volume'],
  }),
  material: socket(MaterialWire, 'What they are made of.'),
};

export function thermalOf(recorder: Recorder, { thermal }: ThermalModel): Thermal {
  const message = `a material has no Thermal Properties, so it takes those of wax: ${DEFAULT_THERMAL.capacity} J/(kg K) and ${DEFAULT_THERMAL.conductivity} W/(m K). Wire it through that node.`;
  if (!thermal) recorder.shared(message, [], () => recorder.warn(message));
  return thermal ?? DEFAULT_THERMAL;
}

/** Each particle's capacity and conductivity, as a vec2f. */
export function propertiesOf(recorder: Recorder, particles: Particles, material: Material): Data {
  const members = membersOf(recorder, particles, material);
  return members.reduce<Data | 'vec2f'>(
    (properties, { model, member }) =>
      recorder.kernel({
        module: 'heat/properties',
        over: particles,
        args: { member, ...thermalOf(recorder, model) },
        write: { properties },
      }).properties,
    'vec2f',
  ) as Data;
}
