import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { bodyOf } from '../materials/binding.ts';
import { MaterialWire } from '../materials/material.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { POM_POM_PAPER, rateName } from './scheme.ts';
import { isRated, isStrain, type Kept, keptBy } from './strains.ts';

export default defineNode({
  type: 'material-rate',
  label: 'Material Rate',
  keywords: 'polymer rate gs4 velocity gradient upper convected',
  help: "How fast a flow changes each strain of the particles' material: a solid's F, a liquid's J, or a polymer's s. Viscosity takes this flow as its present one.",
  equation: String.raw`L = \sum_i v_i \nabla w_{ip}^T
    \dot F = L F, \quad \dot J = J \, \text{tr} L
    \dot s = L s + s L^T + 2 D - \frac{\alpha s^2 + f s + (f - 1) I}{\lambda_b}`,
  citation: POM_POM_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'At the stage, from GS4 Predict.'),
    material: socket(MaterialWire, 'What they are made of.'),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    velocity: nodeVelocityInput('At the stage, after Grid Collide.'),
    dt: dtInput,
  },
  outputs: { particles: socket(ParticlesWire, 'With a rate for each strain, such as "dilationRate".') },
  build(recorder, { particles, material, weights, velocity, dt }) {
    const { gradient } = gatherNodes(recorder, particles, weights, velocity.values);
    const written: Record<string, Data> = {};
    for (const kept of keptBy(recorder, particles, material, { stepped: true, dt: dt.value })) {
      const { part, role, name, type } = kept;
      const matter = part.matter(particles);
      const target = isStrain(kept) ? rateName(name) : name;
      const source = `fn main(particle: u32) {
        @if(member) if !args::member::holds() { return; }
        let flow = args::gradient();
        args::set_result(${formulaOf(kept)});
      }`;
      written[target] = recorder.kernel({
        module: { source },
        over: particles,
        args: {
          member: part.member,
          gradient: own(gradient),
          now: isStrain(kept) ? matter.read(role, type) : undefined,
          body: typeof part.branch.kinematics === 'object' ? bodyOf(matter, part.branch) : undefined,
          dt: dt.value,
        },
        write: { result: written[target] ?? type },
      }).result;
    }
    return { particles: withAttributes(particles, written) };
  },
});

function formulaOf(kept: Kept): string {
  const { kinematics } = kept.part.branch;
  if (kinematics === 'solid') return 'flow + flow * args::now()';
  if (kinematics === 'liquid') return '(1.0 + args::now()) * package::lib::matrix::trace(flow)';
  if (isRated(kept)) return `args::body::rate_${kept.role}(flow)`;
  const next = `args::body::next_${kept.role}(args::dt() * flow)`;
  // A law with no rate of its own gives the mean one over a step, which is right to first order.
  return isStrain(kept) ? `(${next} - args::now()) * (1.0 / max(args::dt(), 1e-12))` : next;
}
