import { InputError, suggest } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { branchesOf, inParallel, MaterialWire, type Model, materialOf, materialOutput } from './material.ts';

export default defineNode({
  type: 'vary-material',
  label: 'Vary Material',
  help: "Multiplies one of a material's parameters by an attribute, so that it differs from particle to particle: a weak seam, or a viscosity that follows heat.",
  inputs: { material: socket(MaterialWire, 'Any material, or a mix. Each part that has the parameter is varied.') },
  params: {
    parameter: structural.text('youngs', 'The name of a parameter of one of the nodes that made the material.'),
    attribute: structural.text('factor', 'The attribute that multiplies it. Values below zero count as zero.'),
  },
  outputs: materialOutput,
  build(_, { material, parameter, attribute }) {
    const names = [...new Set(material.models.flatMap(branchesOf).flatMap(({ variable = [] }) => variable))];
    if (!names.includes(parameter)) {
      const remedy = names.length ? suggest(parameter, names) : 'In a WGSL material, read the attribute instead.';
      throw new InputError(`its material has no parameter "${parameter}" that can vary. ${remedy}`);
    }
    const varied = (branch: Model): Model => {
      const { variable, factors } = branch;
      if (!variable?.includes(parameter)) return branch;
      return { ...branch, factors: { ...factors, [parameter]: [...(factors?.[parameter] ?? []), attribute] } };
    };
    return materialOf(...material.models.map((model) => inParallel(branchesOf(model).map(varied))));
  },
});
