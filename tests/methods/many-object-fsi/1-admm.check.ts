import { springsInput } from '../../../nodes/crowd/springs.ts';
import { UnknownsWire } from '../../../src/data/operators.ts';
import { defineNode, socket } from '../../../src/eval/node.ts';
import { type Check, largest } from '../harness/check.ts';
import { distance, readVertices } from '../mpm-lagrangian-forces/meshes.ts';

const STEP = 0.05;

const pull = defineNode({
  type: 'spring-pull',
  label: 'Spring Pull',
  help: '',
  inputs: { springs: springsInput },
  outputs: { force: socket(UnknownsWire, '') },
  build: (_, { springs }) => ({ force: { kind: 'Unknowns', blocks: { vertices: springs.force() } } }),
});

function explicitly(editor) {
  const admm = editor.inside('admm');
  admm.add('pull', { type: 'spring-pull', inputs: { springs: 'in.springs' } });
  admm.add('load', { type: 'fluid-load', inputs: { elastic: 'in.elastic', force: 'pull.force' } });
  admm.link('load.elastic', 'inertia.elastic');
  admm.link('inertia.velocity', 'advance.velocity');
}

export default {
  title: 'ADMM is backward Euler',
  about: `Two masses of 1 kg on a spring of 1 m start stretched by 0.1 m, and take 10 steps of 0.05 s with 20 passes each. The error is the worst in the stretch, against backward Euler's recurrence.
At 100 N/m that gives 0.066667, 0.022222, -0.036214 and 0.013060 m after steps 1, 2, 5 and 10.`,
  graph: 'crowd/spring',
  cases: [
    { name: '100 N/m' },
    { name: '10,000 N/m', set: { stiffness: 1e4 } },
    { name: '100 N/m, 3D', set: { dim: 3 }, slow: true },
    { name: 'One pass', set: { passes: 1 }, mustFail: ['Error'] },
    {
      name: 'Explicit, 10,000 N/m',
      set: { stiffness: 1e4 },
      nodes: [pull],
      edit: explicitly,
      mustFail: ['Error'],
      slow: true,
    },
  ],
  async measure(start, { stiffness = 100 }) {
    const simulation = await start();
    let [stretch, rate] = [0.1, 0];
    const errors = [];
    while (simulation.frame < 10) {
      await simulation.advance();
      rate = (rate - 2 * stiffness * STEP * stretch) / (1 + 2 * stiffness * STEP ** 2);
      stretch += STEP * rate;
      const [a, b] = await readVertices(simulation);
      errors.push(distance(a.position, b.position) - 1 - stretch);
    }
    return { figures: { Error: { value: largest(errors), unit: 'm', max: 1e-4 } } };
  },
} satisfies Check;
