import { CellFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { FORMS, type SolidMesh } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { socket, structural } from '../../src/eval/node.ts';

export const CROWD_THESIS =
  'Tannahill, A Scalable Method for Many Object Fluid-Structure Interaction Simulations, 2021';

export const bodiesLevelSet = socket(LevelSetWire, 'Of all bodies, negative inside.');
export const labelsSocket = socket(CellFieldWire, "The nearest body's number, from 1, or 0 where that is not known.");
export const bodyVelocitySocket = socket(CellFieldWire, 'A vector in each cell.', { unit: 'm/s' });

export const bandParam = structural.int(6, 'In cells. Farther from the surface, the distance is clamped.', {
  min: 2,
  max: 64,
});

export function checkFilled({ topology }: SolidMesh): void {
  if (topology.some(({ forms }) => forms[0] !== FORMS.filled))
    throw new InputError(
      'a level set cannot hold a cloth, a string or a balloon. Use filled bodies, or Partitioned Coupling.',
    );
}

export const distanceParam = structural.number(3, 'δ, in cells: bodies that come nearer than this collide.', {
  min: 2,
  max: 8,
});
