import { own, uint } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { PROXY_THESIS, stateInput } from '../energy/sockets.ts';
import type { Model } from '../materials/material.ts';
import { Elasticity } from '../solids/elasticity.ts';
import { mapEntries } from '../solver/vectors.ts';
import { colliderArgs, type PairList, type Pairs, pairsInput } from './pairs.ts';
import type { Points } from './scene.ts';

const module = 'barrier/safe';
const reduce = { safe: ['f32', 'min'] } as const;

export default defineNode({
  type: 'safe-step',
  label: 'Safe Step',
  keywords: 'ccd continuous collision detection conservative advancement',
  help: 'The share of a direction over which every gap keeps a tenth of its size, and so does every element whose material cannot be turned inside out.',
  equation: String.raw`\alpha = \min_\text{pairs} \max \{ a \le 1 : d(x + t p) \ge d(x) / 10 \text{ for } t \le a \}`,
  citation: PROXY_THESIS,
  inputs: { pairs: pairsInput, state: stateInput, direction: socket(UnknownsWire, 'From Sweep Pairs.') },
  outputs: {
    direction: socket(UnknownsWire, 'That share of it, for a Line Search that backtracks.'),
    step: socket(NumberWire, 'The share.', { unit: '1' }),
  },
  build(recorder, { pairs, state, direction }) {
    const elastic = pairs?.scene.setting.elastic;
    const limits = pairs
      ? [
          ...pairs.scene.points.flatMap((points) => ofPoints(recorder, pairs, points, state, direction)),
          ...(elastic ? ofElements(recorder, elastic, state.blocks.vertices, direction.blocks.vertices) : []),
        ]
      : [];
    const whole = recorder.compute('f32', '1.0', {});
    const step = limits.reduce((a, b) => recorder.compute('f32', 'clamp(b, 0.0, a)', { a, b }), whole);
    return { direction: mapEntries(recorder, 'step * direction', { direction }, { step }), step: numberOf(step, '1') };
  },
});

function ofPoints(
  recorder: Recorder,
  { scene, lists }: Pairs,
  points: Points,
  state: Unknowns,
  step: Unknowns,
): Data[] {
  const { side, approach, over } = points;
  const { elastic } = scene.setting;
  const list = lists[side] as PairList;
  const clock_step = scene.block(step, 'clock');
  const args = {
    corners: own(list.corners),
    traits: own(list.traits),
    planes: own(list.planes),
    start: scene.atCorners(points),
    state: scene.atCorners(points, state),
    step: scene.atCorners(points, step),
    clock: scene.block(state, 'clock'),
    clock_step,
    approach,
    has_mesh: !!elastic,
  };
  const ofPairs = recorder.kernel({ module, entry: 'of_pair', over: list, args, reduce }).safe;
  if (!approach) return [ofPairs];
  const moving = {
    ...colliderArgs(scene, points, state),
    step: own(scene.block(step, side)),
    clock_step,
    pin: side === 'vertices' ? elastic && own(elastic.vertices.pin) : undefined,
  };
  return [
    ofPairs,
    recorder.kernel({ module: 'barrier/collider', entry: 'safe_step', over, args: moving, reduce }).safe,
  ];
}

function ofElements(recorder: Recorder, mesh: SolidMesh, x: Data, step: Data): Data[] {
  // One bit a material. Any beyond the last bit share it.
  const bits = (mesh.materials as Model[]).reduce(
    (all, { law }, index) => (law.neverInverts ? all | (1 << Math.min(index, 31)) : all),
    0,
  );
  if (!bits) return [];
  const elements = new Elasticity(recorder, mesh);
  const { form, material } = mesh.elements;
  const args = {
    strain: own(elements.strain(x)),
    change: own(elements.gradientOf(step)),
    form: own(form),
    material: own(material),
    materials: uint(bits >>> 0),
  };
  return [recorder.kernel({ module, entry: 'of_element', over: form.set, args, reduce }).safe];
}
