import { vectorType } from '../../data/data.ts';
import type { Field } from '../../data/fields.ts';
import type { Particles } from '../../data/particles.ts';
import type { Wire } from '../../data/wire.ts';
import type { Simulation } from '../../eval/simulation.ts';

export type Stirrable = Particles | Field<'FaceField' | 'NodeField' | 'CellField'>;

export function isStirrable(wire: Wire): boolean {
  const { attributes, dim } = wire as Particles;
  if (wire.kind === 'Particles') return attributes.velocity?.type === vectorType(dim);
  const { values, domain } = wire as Field<string>;
  const isOnGrid = ['FaceField', 'NodeField', 'CellField'].includes(wire.kind);
  return isOnGrid && wire.unit === 'm/s' && values.type === vectorType(domain.dim);
}

export function canStir(simulation: Simulation): boolean {
  return [...simulation.state.values()].some(isStirrable);
}
