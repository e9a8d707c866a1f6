import { Code } from '../../src/data/code.ts';
import { matrixType } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import {
  type Law,
  type Material,
  MaterialWire,
  type Matter,
  modifyBranches,
  type parameter,
  timeOf,
} from '../materials/material.ts';

export const RAM_THESIS = 'Ram, A Material Point Method for Complex Fluids, 2015';

export const viscoelasticInput = { material: socket(MaterialWire, 'From Viscoelastic Material.') };

/** A module with `pull(strain: Mat) -> vec2f`: the rate at which S is drawn to a multiple of I, and that multiple less one. */
type Flow = (matter: Matter) => Code;

type Modulus = ReturnType<typeof parameter>;

/** The law of kernels/viscoelastic/body.wesl, with the flows that have been added to it. */
export class ConformationLaw implements Law {
  constructor(
    private readonly moduli: { readonly mu: Modulus; readonly lambda: Modulus },
    private readonly flows: readonly Flow[] = [],
    private readonly linear = false,
  ) {}

  with(flow: Flow, linear: boolean): ConformationLaw {
    return new ConformationLaw(this.moduli, [...this.flows, flow], this.linear || linear);
  }

  code(matter: Matter): Code {
    const summed = (earlier: Code | undefined, flow: Flow): Code =>
      new Code('viscoelastic/flows', { earlier, flow: flow(matter), dt: timeOf(matter) });
    return new Code('viscoelastic/body', {
      mu: this.moduli.mu(matter),
      lambda: this.moduli.lambda(matter),
      strain: matter.read('conformation', matrixType(matter.particles.dim)),
      dilation: matter.read('dilation'),
      stepped: matter.stepped,
      flows: matter.stepped ? this.flows.reduce(summed, undefined) : undefined,
      linear: this.linear,
    });
  }
}

export function withFlow(
  material: Material,
  flow: Flow,
  variable: readonly string[],
  linear = false,
): { material: Material } {
  return modifyBranches(material, (branch) => {
    if (!(branch.law instanceof ConformationLaw))
      throw new InputError(
        'it applies only to a Viscoelastic Material. Wire it to one, before any mix or other branch.',
      );
    return { law: branch.law.with(flow, linear), variable: [...(branch.variable ?? []), ...variable] };
  });
}
