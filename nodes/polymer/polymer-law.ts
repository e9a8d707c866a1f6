import { type Arg, type Args, Code } from '../../src/data/code.ts';
import { matrixType } from '../../src/data/data.ts';
import { bodyOf } from '../materials/binding.ts';
import { type Law, type Matter, type Model, timeOf } from '../materials/material.ts';

type Coefficient = (matter: Matter) => Arg;

type Coefficients = Readonly<
  Record<'modulus' | 'solvent' | 'orientationTime' | 'stretchTime' | 'steepness' | 'anisotropy', Coefficient>
>;

/** The law of kernels/polymer/body.wesl. `host` is the branch that keeps the volume. */
export class PolymerLaw implements Law {
  constructor(
    private readonly host: Model,
    private readonly coefficients: Coefficients,
    private readonly branched: boolean,
  ) {}

  /** The polymer's strain, its modulus, the solvent's viscosity, and kernels/polymer/pom_pom.wesl as `flow`. */
  args(matter: Matter): Args {
    const { modulus, solvent, orientationTime, stretchTime, steepness, anisotropy } = this.coefficients;
    const orientation_time = orientationTime(matter);
    const branches = this.branched && {
      branched: true,
      stretch_time: stretchTime(matter),
      steepness: steepness(matter),
      anisotropy: anisotropy(matter),
    };
    return {
      strain: matter.read('conformation', matrixType(matter.particles.dim)),
      modulus: modulus(matter),
      solvent: solvent(matter),
      orientation_time,
      flow: new Code('polymer/pom_pom', { orientation_time, ...branches }),
    };
  }

  code(matter: Matter): Code {
    return new Code('polymer/body', {
      ...this.args(matter),
      solvent: undefined,
      host: bodyOf({ ...matter, stepped: false }, this.host),
      stepped: matter.stepped,
      dt: matter.stepped ? timeOf(matter) : matter.dt,
      ...(matter.dx && { dx: matter.dx, mass: matter.read('mass'), volume: matter.read('volume') }),
    });
  }
}
