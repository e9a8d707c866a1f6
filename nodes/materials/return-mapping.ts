import { matrixType } from '../../src/data/data.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf, bodyOf, type Part, partsOf } from './binding.ts';
import { type FlowRule, MaterialWire, MPM_THESIS } from './material.ts';

export default defineNode({
  type: 'return-mapping',
  label: 'Return Mapping',
  help: "Applies the material's plasticity: deformation beyond its yield limit becomes permanent. Elastic solids and liquids pass through.",
  equation: String.raw`F = U \Sigma V^T
    F \leftarrow U \, \text{project}(\Sigma) \, V^T`,
  citation: MPM_THESIS,
  inputs: {
    particles: socket(ParticlesWire, 'With their trial deformation.'),
    material: socket(MaterialWire, 'What they are made of.'),
    dt: optional(NumberWire, 'The substep, for a material that flows at a rate.', { unit: 's' }),
  },
  outputs: { particles: socket(ParticlesWire, 'With only the elastic part left in their deformation.') },
  build(recorder, { particles, material, dt }) {
    let result = particles;
    for (const part of partsOf(recorder, particles, material, { dt: dt?.value }))
      for (const rule of part.branch.flowRules) result = flow(recorder, result, part, rule);
    return { particles: result };
  },
});

function flow(
  recorder: Recorder,
  particles: Particles,
  { branch, member, matter: at }: Part,
  rule: FlowRule,
): Particles {
  const matter = at(particles);
  const updates = rule.updates(matter);
  const matrix = matrixType(particles.dim);
  // F moves by the change alone, and only if there is one, so that rounding never passes for plastic flow.
  const source = `fn main(particle: u32) {
    @if(member) if !args::member::holds() { return; }
    let trial = args::trial();
    let f = package::lib::svd::svd(trial);
    let projected = args::rule::project(f.e);
    if any(projected != f.e) { args::set_kept0(trial + package::lib::matrix::compose(f.u, projected - f.e, f.v)); }
    ${Object.keys(updates)
      .map((name, at) => `args::set_kept${at + 1}(args::rule::next_${name}(f.e, projected));`)
      .join('\n')}
  }`;
  const kept = [['deformation', matrix] as const, ...Object.entries(updates)];
  const written = recorder.kernel({
    module: { source },
    over: particles,
    args: { member, trial: matter.read('deformation', matrix), rule: rule.code(matter, bodyOf(matter, branch)) },
    write: Object.fromEntries(
      kept.map(([name, type], at) => [`kept${at}`, attributeOf(particles, matter.stored(name), type) ?? type]),
    ),
  });
  return withAttributes(
    particles,
    Object.fromEntries(kept.map(([name], at) => [matter.stored(name), written[`kept${at}`]])),
  );
}
