import type { Data } from '../../src/data/data.ts';
import { NumberWire, numberOf, VectorWire } from '../../src/data/small.ts';
import { FORMS } from '../../src/data/solids.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { spins } from '../rigid/bodies.ts';
import { total } from '../solver/vectors.ts';
import { positionsOf } from './body.ts';
import { Elasticity } from './elasticity.ts';
import { dimOf, solidInputs } from './sockets.ts';

const LIFT = 'package::lib::space::to_3d';
const SWELLING = `select(f32(form != ${FORMS.hinge}.0), 1.0 + package::lib::matrix::determinant_less_one(h), form == ${FORMS.filled}.0)`;

export default defineNode({
  type: 'measure-solids',
  label: 'Measure Solids',
  keywords: 'probe energy momentum volume centre',
  help: 'Totals over elastic and rigid bodies. In 2D they are for each metre of depth.',
  inputs: solidInputs,
  outputs: {
    mass: socket(NumberWire, 'Of all.', { unit: 'kg' }),
    volume: socket(NumberWire, 'As they are deformed. Elements that are inside out count against it.', { unit: 'm^3' }),
    centre: socket(VectorWire, 'Of mass.', { unit: 'm' }),
    velocity: socket(VectorWire, 'Of that centre.', { unit: 'm/s' }),
    speed: socket(NumberWire, 'That of the fastest point, or a little more.', { unit: 'm/s' }),
    kinetic: socket(NumberWire, 'The energy of motion, with that of turning.', { unit: 'J' }),
    stored: socket(NumberWire, 'The elastic energy.', { unit: 'J' }),
  },
  build(recorder, { elastic, rigid }) {
    dimOf({ elastic, rigid });
    // The first moment with the mass, the momentum with the kinetic energy, and the volume with the stored energy.
    const [moments, motions, sizes, speeds]: Data[][] = [[], [], [], []];
    const sum = (parts: string, args: Record<string, Data>): Data =>
      recorder.reduce('vec4f', 'sum', `vec4f(${parts})`, args);
    if (elastic) {
      const {
        vertices: { mass, velocity: v },
        elements: { volume, form },
      } = elastic;
      const elements = new Elasticity(recorder, elastic);
      const h = elements.strain();
      speeds.push(recorder.reduce('f32', 'max', 'length(v)', { v }));
      moments.push(sum(`mass * ${LIFT}(x), mass`, { mass, x: positionsOf(recorder, elastic) }));
      motions.push(sum(`mass * ${LIFT}(v), 0.5 * mass * dot(v, v)`, { mass, v }));
      sizes.push(
        sum(`volume * ${SWELLING}, energy, 0.0, 0.0`, { volume, form, h, energy: elements.response(h).energy }),
      );
    }
    if (rigid) {
      const { mass, centre, momentum: p, angularMomentum: l, volume, reach } = rigid.bodies;
      const spin = spins(recorder, rigid);
      speeds.push(recorder.reduce('f32', 'max', 'length(p) / mass + reach * length(spin)', { p, mass, reach, spin }));
      moments.push(sum('mass * centre, mass', { mass, centre }));
      motions.push(sum('p, 0.5 * (dot(p, p) / mass + dot(l, spin))', { p, l, mass, spin }));
      sizes.push(sum('volume, vec3f()', { volume }));
    }
    const [moment, motion, size] = [moments, motions, sizes].map((parts) => total(recorder, parts));
    const part = (sums: Data, letter: string, unit: string) =>
      numberOf(recorder.compute('f32', `sums.${letter}`, { sums }), unit);
    const mean = (sums: Data, unit: string) => ({
      kind: 'Vector' as const,
      unit,
      value: recorder.compute('vec3f', 'sums.xyz / moment.w', { sums, moment }),
    });
    return {
      mass: part(moment, 'w', 'kg'),
      volume: part(size, 'x', 'm^3'),
      centre: mean(moment, 'm'),
      velocity: mean(motion, 'm/s'),
      speed: numberOf(
        speeds.reduce((a, b) => recorder.compute('f32', 'max(a, b)', { a, b })),
        'm/s',
      ),
      kinetic: part(motion, 'w', 'J'),
      stored: part(size, 'y', 'J'),
    };
  },
});
