import { own } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { positionsOf, withVertices } from './body.ts';
import { elasticInput, elasticOutput } from './sockets.ts';

const HERE = 'package::lib::space::to_3d(position)';

export default defineNode({
  type: 'deform-solid',
  label: 'Deform Solid',
  keywords: 'stretch rotate squash scramble pose',
  help: 'Scrambles, stretches and then turns elastic bodies about their centre of mass. Their rest shape stays.',
  inputs: { elastic: elasticInput },
  params: {
    stretch: live.vector([1, 1, 1], 'Along each axis. A negative one turns it inside out.'),
    turn: live.vector([0, 0, 0], 'An axis, as long as the angle. In 2D, only z counts.', { unit: 'deg' }),
    scramble: live.number(0, 'At 1, each vertex goes to a random place within the bounds of all.', { min: 0, max: 1 }),
    seed: live.int(0, 'Picks the random places.', { min: 0 }),
  },
  outputs: elasticOutput('Deformed.'),
  build(recorder, { elastic, stretch, turn, scramble, seed }) {
    const { rest, displacement, mass } = elastic.vertices;
    const position = positionsOf(recorder, elastic);
    const args = {
      rest: own(rest),
      moment: recorder.reduce('vec4f', 'sum', `mass * vec4f(${HERE}, 1.0)`, { position, mass }),
      low: recorder.reduce('vec3f', 'min', HERE, { position }),
      high: recorder.reduce('vec3f', 'max', HERE, { position }),
      stretch: stretch.value,
      turn: turn.value,
      scramble: scramble.value,
      seed: seed.value,
    };
    return withVertices(
      elastic,
      recorder.kernel({ module: 'solids/deform', over: rest.set, args, write: { displacement } }),
    );
  },
});
