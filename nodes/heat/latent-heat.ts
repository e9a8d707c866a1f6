import { type Code, own } from '../../src/data/code.ts';
import { type Data, SINGLE } from '../../src/data/data.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { attributeOf, matterOf, membersOf, partsOf, stateOf } from '../materials/binding.ts';
import { dilationOf } from '../materials/dilation.ts';
import type { Material, Model } from '../materials/material.ts';
import { AUGMENTED_PAPER, heatInputs, type Melting, type ThermalModel, thermalOf } from './thermal.ts';

const module = 'heat/phase';

export default defineNode({
  type: 'latent-heat',
  label: 'Latent Heat and Phase',
  keywords: 'melt freeze solidify enthalpy',
  help: "Holds particles at their melting point while they take up or give off latent heat, and changes their material once they have all of it or none. Materials that don't come from Material by Phase pass through.",
  equation: String.raw`U \leftarrow U + c \, (T - T_m), \quad T \leftarrow T_m
    \text{what leaves } [0, L] \text{ returns to } T
    F \leftarrow J^{1/d} I \text{ on a change of phase}`,
  citation: AUGMENTED_PAPER,
  adds: ['latent'],
  inputs: heatInputs,
  outputs: {
    particles: socket(
      ParticlesWire,
      'With "latent": the share of the latent heat that a solid has taken up, or minus the share that a liquid has given off.',
    ),
  },
  build(recorder, { particles, material }) {
    const models: readonly ThermalModel[] = material.models;
    if (models.some(({ melts }) => melts) && !attributeOf(particles, 'material', 'f32'))
      throw new InputError(
        'the particles have no "material" attribute to hold their phase. Wire Material by Phase to their source too.',
      );
    return {
      particles: models.reduce(
        (before, { melts }, index) => (melts ? changePhase(recorder, before, material, index, melts) : before),
        particles,
      ),
    };
  },
});

function changePhase(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  index: number,
  melts: Melting,
): Particles {
  const [solid, liquid] = membersOf(recorder, particles, material).slice(index, index + 2);
  const matter = matterOf(recorder, particles);
  const { turn, ...heat } = recorder.kernel({
    module,
    entry: 'absorb',
    over: particles,
    args: {
      solid: solid.member as Code,
      liquid: liquid.member as Code,
      solid_capacity: thermalOf(recorder, solid.model).capacity,
      liquid_capacity: thermalOf(recorder, liquid.model).capacity,
      melting_point: melts.meltingPoint,
      latent_heat: melts.latentHeat,
      shift: matter.read('meltingShift'),
    },
    write: {
      temperature: attributeOf(particles, 'temperature', 'f32'),
      latent: attributeOf(particles, 'latent', 'f32') ?? recorder.compute('f32', '0.0', {}, particles),
      turn: 'f32',
    },
  });
  const phase = recorder.compute(
    'f32',
    'select(given, solid + f32(turn > 0.0), turn != 0.0)',
    { given: particles.attributes.material, solid: index, turn },
    particles,
  );
  const strains = restarted(recorder, particles, material, [solid.model, liquid.model], turn, melts);
  return withAttributes(particles, { ...heat, ...strains, material: phase });
}

/** All that either phase keeps. Where a particle turns, it is at rest but for the new phase's change of volume. */
function restarted(
  recorder: Recorder,
  particles: Particles,
  material: Material,
  phases: readonly Model[],
  turn: Data,
  { keepsVolume }: Melting,
): Record<string, Data> {
  const kept = phases.map((model) =>
    partsOf(recorder, particles, { ...material, models: [model] }).flatMap(({ branch, matter: at }) => {
      const matter = at(particles);
      const all = [stateOf(branch, particles), ...branch.flowRules.map((rule) => rule.updates(matter))];
      return all.flatMap(Object.entries).map(([role, type]) => ({ name: matter.stored(role), role, type }));
    }),
  );
  const dilation = keepsVolume ? own(dilationOf(recorder, particles, material)) : 0;
  const distinct = new Map(kept.flat().map((attribute) => [attribute.name, attribute]));
  const entries = [...distinct.values()].map(({ name, role, type }) => {
    const [in_solid, in_liquid] = kept.map((list) => list.some((other) => other.name === name));
    const { strain } = recorder.kernel({
      module,
      entry: 'restart',
      over: particles,
      args: {
        turn: own(turn),
        dilation,
        in_solid,
        in_liquid,
        is_deformation: role === 'deformation',
        is_dilation: role === 'dilation',
        rest: recorder.zeros(type, SINGLE),
      },
      write: { strain: attributeOf(particles, name, type) ?? type },
    });
    return [name, strain];
  });
  return Object.fromEntries(entries);
}
