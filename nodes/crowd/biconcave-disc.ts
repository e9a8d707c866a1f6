import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { rateOrZero, shapeOutput } from '../shapes/shape.ts';

export default defineNode({
  type: 'biconcave-disc',
  label: 'Biconcave Disc',
  keywords: 'red blood cell shape',
  help: 'A level disc with a dimple on each side, like a red blood cell; in 2D, its section.',
  params: {
    centre: live.vector([0, 0, 0], 'Its middle.', { unit: 'm' }),
    diameter: live.number(0.8, 'Across the rim.', { unit: 'm', above: 0 }),
    thickness: live.number(0.26, 'Of the rim.', { unit: 'm', above: 0 }),
    waist: live.number(0.12, 'Its thickness in the middle.', { unit: 'm', above: 0 }),
  },
  outputs: shapeOutput,
  build(recorder, { centre, diameter, thickness, waist }) {
    const sizes = { diameter: diameter.value, thickness: thickness.value, waist: waist.value };
    const code = new Code('crowd/biconcave', { ...sizes, centre: centre.value, drift: rateOrZero(recorder, centre) });
    return { shape: { kind: 'Shape' as const, code } };
  },
});
