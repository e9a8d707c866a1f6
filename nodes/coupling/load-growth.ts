import type { Data } from '../../src/data/data.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { mapLeaves } from '../../src/data/wire.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { type Check, checked } from '../../src/eval/record/reports.ts';
import { perMass } from '../rigid/bodies.ts';
import { mobilityOf } from '../solids/motion.ts';
import { dimOf, solidInputs } from '../solids/sockets.ts';
import { unknownsOf } from '../solids/unknowns.ts';
import { sumEntries } from '../solver/vectors.ts';

/** In gravities. A stable load swings about a buoyancy of at most 2, so a swing that grows by more is none of those. */
const GROWING = 4;
const HOPELESS = 1000;
const CAUSE = 'is lighter than the fluid that it drags along, and shorter steps will not help';
const REMEDY = 'Replace this group with Cut-Cell, Partitioned or Monolithic Coupling.';

export default defineNode({
  type: 'load-growth',
  label: 'Load Growth',
  keywords: 'weak coupling added mass instability',
  help: "Watches for the added-mass instability of weak coupling: a fluid's load that turns round and grows from step to step. It warns, and then stops the run. It changes no value.",
  equation: String.raw`f^{n+1} - \bar f \approx -\frac{m_\text{added}}{m} \, (f^n - \bar f)`,
  citation:
    'Causin, Gerbeau and Nobile, Added-Mass Effect in the Design of Partitioned Algorithms for Fluid-Structure Problems, 2005',
  inputs: { ...solidInputs, force: socket(UnknownsWire, 'The new load. The solids still hold the last.') },
  params: { gravity: live.vector([0, -9.81, 0], 'Gives the scale of an ordinary load.', { unit: 'm/s^2' }) },
  outputs: {
    force: socket(UnknownsWire, 'As it came.'),
    growth: socket(NumberWire, 'The new load against the last. Above 1, it has turned round and grown.', { unit: '1' }),
  },
  build(recorder, { force, gravity, ...solids }) {
    dimOf(solids);
    const { elastic, rigid } = solids;
    const perVertex = ({ fluidForce, mass }: Record<'fluidForce' | 'mass', Data>): Data =>
      recorder.compute(fluidForce.type, 'fluidForce / mass', { fluidForce, mass });
    const last = unknownsOf({
      vertices: elastic && perVertex(elastic.vertices),
      bodies: rigid && perMass(recorder, rigid, rigid.bodies.fluidForce, rigid.bodies.fluidTorque),
    });
    // Weighted by the last load itself, so that one shaking body shows among many calm ones.
    const sums = sumEntries(
      recorder,
      'vec3f',
      'f32(w > 0.0) * dot(a, a) / max(w, 1e-30) * vec3f(1.0, length(a), -w * dot(f, a) / max(length(a), 1e-30))',
      { a: last, f: force, w: mobilityOf(recorder, solids) },
    );
    const swings = recorder.compute('vec2f', 'sums.yz / max(sums.x, 1e-30) / max(length(gravity), 1.0)', {
      sums,
      gravity: gravity.value,
    });
    const growth = recorder.compute('f32', 'swings.y / max(swings.x, 1e-30)', { swings });
    const culprit = elastic ? 'a solid, or just the skin of a soft one,' : 'a solid';
    const beyond = (least: number, severity: Check['severity'], verdict: string): Check => ({
      when: `swings.x > ${least}.0 && swings.y > swings.x + ${GROWING}.0`,
      args: { swings, growth },
      values: ['growth'],
      severity,
      message: ([factor]) =>
        `weak coupling ${verdict}: the fluid's load turned round and grew ${factor.toPrecision(2)} times in a step, because ${culprit} ${CAUSE}. ${REMEDY}`,
    });
    const checks = [beyond(GROWING, 'warning', 'is unstable'), beyond(HOPELESS, 'error', 'has blown up')];
    return {
      force: mapLeaves(force, (block) => checks.reduce((subject, check) => checked(recorder, subject, check), block)),
      growth: numberOf(growth, '1'),
    };
  },
});
