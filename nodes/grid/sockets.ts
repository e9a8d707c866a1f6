import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import {
  type FaceField,
  FaceFieldWire,
  type Field,
  fieldOf,
  type NodeField,
  NodeFieldWire,
} from '../../src/data/fields.ts';
import { NumberWire } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { socket, structural } from '../../src/eval/node.ts';
import type { FactDecl } from '../../src/graph/signature.ts';

export const velocityInput = (help: string, facts?: FactDecl) => socket(FaceFieldWire, help, { unit: 'm/s', ...facts });
export const nodeVelocityInput = (help: string) => socket(NodeFieldWire, help, { unit: 'm/s' });
export const anyVelocityInput = (help: string, facts?: FactDecl) =>
  socket([FaceFieldWire, NodeFieldWire], help, { unit: 'm/s', ...facts });
export const gridParam = structural.choice(
  ['faces', 'nodes'],
  'Where velocities lie: on the faces of cells, as in the liquid, or at their corners, as in MPM.',
);

/** The field on the grid that `gridParam` picked. */
export function gridField(grid: 'faces' | 'nodes', domain: Domain, values: Data, unit: string): FaceField | NodeField {
  return grid === 'faces' ? fieldOf('FaceField', domain, values, unit) : fieldOf('NodeField', domain, values, unit);
}

export const openInput = socket(FaceFieldWire, 'From Solid Fractions.', { unit: '1' });
export const dtInput = socket(NumberWire, 'The substep.', { unit: 's' });

/** The values of the field on an input that takes no vectors. */
export function numbersOf(input: string, field: Field<string>): Data;
export function numbersOf(input: string, field?: Field<string>): Data | undefined;
export function numbersOf(input: string, field?: Field<string>): Data | undefined {
  if (field && field.values.type !== 'f32')
    throw new InputError(`input "${input}" holds vectors. Wire a field of numbers.`);
  return field?.values;
}
