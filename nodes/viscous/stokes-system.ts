import { Code, own } from '../../src/data/code.ts';
import { type Data, vectorType } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { removeSealedMeans } from '../solver/sealed-regions.ts';
import { type StencilSystem, stencilSystem } from '../solver/stencil-system.ts';
import { mapEntries } from '../solver/vectors.ts';
import { blockLike, facesOf, forceOf, resistanceTo, type Strain, strainSystem } from './strain-system.ts';

type Samples = Readonly<Record<'normal' | 'shear' | 'pressure', Data>>;

/** Stokes flow in the scaling of kernels/viscous/stokes.wesl. */
export interface Stokes {
  readonly domain: Domain;
  readonly strain: Strain;
  /** Before the step. That of the pressure is the divergence to remove. */
  readonly rates: Samples;
  /** The liquid's share of each cell that has a pressure. */
  readonly wet: Data;
  /** The sum of the squares of the velocities that drive the flow. */
  readonly drive: Data;
}

export interface StokesForm extends LinearSystem {
  /** The change on faces and the stresses that a solution stands for. */
  unpack(solution: Unknowns): Samples & { readonly change: Data };
}

/** The two systems on its diagonal that a preconditioner solves in place of the whole. */
export interface SaddleForm extends StokesForm {
  readonly saddle: { readonly velocity: LinearSystem; readonly pressure: StencilSystem };
}

const module = 'viscous/stokes_forms';

const vectorOf = ({ domain }: Stokes, blocks: Unknowns['blocks']): Unknowns => ({ kind: 'Unknowns', domain, blocks });
const ratesCode = (x: Data): Code => new Code('viscous/strain', { x });

export const blockOf = (x: Unknowns, name: string, { wet }: Stokes): Data => blockLike(x, name, wet);

export function compression(recorder: Recorder, { wet }: Stokes, x: Data): Data {
  const args = { wet: own(wet), strain: ratesCode(x) };
  return recorder.kernel({ module, entry: 'compress', over: wet.set, args, write: { result: 'f32' } }).result;
}

export function ratesOf(recorder: Recorder, { strain, wet }: Stokes, x: Data): Omit<Samples, 'pressure'> {
  const write = { normal: strain.normal.type, shear: strain.shear.type };
  return recorder.kernel({ module, entry: 'rates', over: wet.set, args: { strain: ratesCode(x) }, write });
}

export function compliancesOf(recorder: Recorder, { strain, wet }: Stokes, resistance: Data): Samples {
  const write = { normal: strain.normal.type, shear: strain.shear.type, pressure: 'f32' } as const;
  return recorder.kernel({ module, entry: 'compliances', over: wet.set, args: { resistance, wet: own(wet) }, write });
}

export function poissonOf(recorder: Recorder, { domain, strain, wet }: Stokes): StencilSystem {
  const stencil = recorder.kernel({
    module: 'viscous/stokes',
    entry: 'poisson',
    over: wet.set,
    args: { wet, mass: strain.mass },
    write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32' },
  });
  return stencilSystem(recorder, domain, stencil, recorder.zeros('f32', wet.set));
}

/** Both forms have the null space of the Poisson matrix. */
export function completed<Form extends LinearSystem>(
  recorder: Recorder,
  { domain, stencil }: StencilSystem,
  form: Form,
): Form {
  return {
    ...form,
    removeNullSpace: (x: Unknowns) => {
      const pressure = removeSealedMeans(recorder, domain, stencil, x.blocks.pressure);
      return { ...x, blocks: { ...x.blocks, pressure } };
    },
  };
}

/** With the stresses eliminated. It is indefinite, and multigrid suits its blocks. */
export function velocityPressureForm(recorder: Recorder, stokes: Stokes): SaddleForm {
  const { domain, strain, rates } = stokes;
  const stressed = (name: 'normal' | 'shear', change?: Data): Data => {
    const args = { k: strain[name], rate: rates[name], change: change ?? 0 };
    return recorder.compute(strain[name].type, 'k * (rate + change)', args);
  };
  const given = new Code('viscous/strain', { normal: stressed('normal'), shear: stressed('shear') });
  const velocity = strainSystem(recorder, domain, strain, forceOf(recorder, strain, given));
  const diagonal = facesOf(velocity.diagonal);
  const pressure = poissonOf(recorder, stokes);
  const { pressure: schur } = compliancesOf(recorder, stokes, diagonal);
  return completed<SaddleForm>(recorder, pressure, {
    kind: 'LinearSystem',
    domain,
    rhs: vectorOf(stokes, { faces: facesOf(velocity.rhs), pressure: rates.pressure }),
    diagonal: vectorOf(stokes, { faces: diagonal, pressure: schur }),
    // Only against the momentum does a residual show an error in the rigid motion of a stiff body.
    reference: stokes.drive,
    saddle: { velocity, pressure },
    multiply(x) {
      const faces = blockOf(x, 'faces', stokes);
      return vectorOf(stokes, {
        faces: resistanceTo(recorder, strain, faces, blockOf(x, 'pressure', stokes)),
        pressure: compression(recorder, stokes, faces),
      });
    },
    unpack(x) {
      const change = blockOf(x, 'faces', stokes);
      const { normal, shear } = ratesOf(recorder, stokes, change);
      return {
        change,
        normal: stressed('normal', normal),
        shear: stressed('shear', shear),
        pressure: blockOf(x, 'pressure', stokes),
      };
    },
  });
}

/** The change that a stress makes where each face gives way by itself. */
export function changeOnGrid(recorder: Recorder, strain: Strain, stress: Code): Data {
  const { mass } = strain;
  const args = { force: forceOf(recorder, strain, stress), mass };
  return recorder.compute(mass.type, 'select(mass, force / mass, mass != mass - mass)', args);
}

/** With the velocity eliminated. It is positive, and is applied as two gathers: a stored matrix would round 1 / k away. */
export function pressureStressForm(
  recorder: Recorder,
  stokes: Stokes,
  respond = (stress: Code): Data => changeOnGrid(recorder, stokes.strain, stress),
): StokesForm {
  const { domain, strain, rates } = stokes;
  const samplesOf = (x: Unknowns): Samples => ({
    normal: blockOf(x, 'normal', stokes),
    shear: blockOf(x, 'shear', stokes),
    pressure: blockOf(x, 'pressure', stokes),
  });
  const changeOf = (stress: Samples): Data => respond(new Code('viscous/strain', stress));
  const whereStiff = (name: 'normal' | 'shear', expression: string, args: Readonly<Record<string, Data>>): Data =>
    recorder.compute(strain[name].type, `select(k, ${expression}, k != k - k)`, { ...args, k: strain[name] });
  const compliances = compliancesOf(recorder, stokes, strain.mass);
  const diagonalOf = (name: 'normal' | 'shear'): Data => whereStiff(name, 'c + 1.0 / k', { c: compliances[name] });
  const diagonal = vectorOf(stokes, { ...compliances, normal: diagonalOf('normal'), shear: diagonalOf('shear') });
  return completed<StokesForm>(recorder, poissonOf(recorder, stokes), {
    kind: 'LinearSystem',
    domain,
    rhs: vectorOf(stokes, { ...rates, pressure: recorder.compute('f32', '-rate', { rate: rates.pressure }) }),
    diagonal,
    weights: mapEntries(recorder, 'select(d, 1.0 / d, d != d - d)', { d: diagonal }),
    multiply(x) {
      const stress = samplesOf(x);
      const change = changeOf(stress);
      const caused = ratesOf(recorder, stokes, change);
      const row = (name: 'normal' | 'shear'): Data =>
        whereStiff(name, 'stress / k - rate', { stress: stress[name], rate: caused[name] });
      const args = { stretch: caused.normal, wet: stokes.wet };
      const pressure = recorder.compute('f32', `f32(wet > 0.0) * dot(stretch, ${strain.mass.type}(1.0))`, args);
      return vectorOf(stokes, { normal: row('normal'), shear: row('shear'), pressure });
    },
    unpack: (x) => ({ ...samplesOf(x), change: changeOf(samplesOf(x)) }),
  });
}

export const saddleInput = socket(LinearSystemWire, 'From Stokes Assemble, in the velocity-pressure form.', {
  needs: ['saddle'],
});
