import { InputError } from '../../src/errors.ts';
import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { MaterialWire, materialOf } from '../materials/material.ts';
import { AUGMENTED_PAPER, type ThermalModel } from './thermal.ts';

export default defineNode({
  type: 'material-by-phase',
  label: 'Material by Phase',
  keywords: 'melt freeze wax ice latent heat',
  help: 'Pairs a solid with the liquid that it melts into. The pair is a mix of two, and Latent Heat and Phase moves particles between them.',
  equation: String.raw`\text{solid} \to \text{liquid when } U = L
    \text{liquid} \to \text{solid when } U = 0`,
  citation: AUGMENTED_PAPER,
  inputs: {
    solid: socket(MaterialWire, 'The cold phase: one material of any kind.'),
    liquid: socket(MaterialWire, 'The hot phase: one material of any kind.'),
  },
  params: {
    meltingPoint: live.number(330, "A particle's attribute meltingShift, if it has one, is added to this.", {
      unit: 'K',
      min: 0,
    }),
    latentHeat: live.number(2e5, 'The heat that melts a kilogram at the melting point. It may be 0.', {
      unit: 'J/kg',
      min: 0,
    }),
    volume: structural.choice(
      ['keep', 'reset'],
      'The new phase starts with no shear strain, and either keeps the elastic change of volume or starts at rest.',
    ),
  },
  outputs: { material: socket(MaterialWire, 'A mix: the solid is number 0, and the liquid number 1.') },
  build(_, { solid, liquid, meltingPoint, latentHeat, volume }) {
    for (const [input, { models }] of Object.entries({ solid, liquid })) {
      if (models.length > 1)
        throw new InputError(`input "${input}" is a mix of ${models.length}. Wire one material, and mix the pairs.`);
    }
    const melts = { meltingPoint: meltingPoint.value, latentHeat: latentHeat.value, keepsVolume: volume === 'keep' };
    const cold: ThermalModel = { ...solid.models[0], melts };
    return materialOf(cold, liquid.models[0]);
  },
});
