// Stokes flow with polynomial regions, in the two forms of nodes/viscous/stokes-system.ts. Regions hold no pressure.
import { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { evaluate, project } from '../regions/basis.ts';
import { inBasis, inverseFactor, type Stack, times } from '../regions/stacks.ts';
import {
  blockOf,
  changeOnGrid,
  completed,
  compliancesOf,
  compression,
  poissonOf,
  pressureStressForm,
  ratesOf,
  type SaddleForm,
  type Stokes,
} from '../viscous/stokes-system.ts';
import { facesOf } from '../viscous/strain-system.ts';
import { type ReducedSystem, wherePositive } from './reduced.ts';
import { forceField, type Reduction } from './reduction.ts';
import { restrict } from './restricted.ts';

/** The thesis's equation 4.19, which it solves. */
export function reducedSaddle(
  recorder: Recorder,
  reduction: Reduction,
  full: SaddleForm,
  plain: Stokes,
): ReducedSystem {
  const sites = reduction.unknownSites(false);
  const { strain, resist, expand, ...velocity } = restrict(recorder, reduction, full.saddle.velocity, sites);
  const wet = onSitesOf(recorder, { set: sites }, reduction.wet as Data);
  const stokes = { ...plain, strain, wet };
  const joined = (x: Unknowns, pressure: Data): Unknowns => ({ ...x, blocks: { ...x.blocks, pressure } });
  const schur = compliancesOf(recorder, stokes, facesOf(velocity.diagonal)).pressure;
  return completed<ReducedSystem & Pick<SaddleForm, 'saddle'>>(recorder, poissonOf(recorder, stokes), {
    kind: 'LinearSystem',
    domain: plain.domain,
    rhs: joined(velocity.rhs, wherePositive(recorder, wet, plain.rates.pressure)),
    diagonal: joined(velocity.diagonal, schur),
    reference: full.reference,
    saddle: { velocity, pressure: full.saddle.pressure },
    multiply(x: Unknowns) {
      const { result, velocity: faces } = resist(x, blockOf(x, 'pressure', stokes));
      return joined(result, compression(recorder, stokes, faces));
    },
    expand: (x: Unknowns) => joined(expand(x), onSitesOf(recorder, plain.wet, blockOf(x, 'pressure', stokes))),
  });
}

/** Its equations 4.20 to 4.25. Jᵀ B⁻¹ J is applied in its factors, by modes that make B the identity. */
export function reducedStresses(recorder: Recorder, reduction: Reduction, plain: Stokes): ReducedSystem {
  const { basis, outer, inner, shell, reached, resistance } = reduction;
  const { domain, mixtures } = basis;
  const block = inBasis(recorder, mixtures, resistance);
  const modes = times(recorder, inverseFactor(recorder, block, { least: 0 }).factor, basis.modes);
  const response = (lists: Reduction['shell'], stress: Code): Stack =>
    project(recorder, basis, modes, lists, forceField(domain.dim, stress, 1));
  const zeros = (like: Pick<Data, 'set'>): Data => recorder.zeros(outer.mass.type, like.set, outer.mass);

  // What the inner samples do by themselves is part of the velocity that the outer ones start from.
  const stressed = (name: 'normal' | 'shear'): Data =>
    recorder.compute(inner[name].type, 'k * rate', { k: inner[name], rate: plain.rates[name] });
  const relaxed = response(
    basis.faces,
    new Code('viscous/strain', { normal: stressed('normal'), shear: stressed('shear') }),
  );
  const relaxation = evaluate(recorder, basis, { modes, amounts: relaxed }, shell, zeros({ set: reached }));

  const sites = { set: reduction.unknownSites(true) };
  const [normal, shear, wet] = [outer.normal, outer.shear, reduction.wet as Data].map((values) =>
    onSitesOf(recorder, sites, values),
  );
  const unstrained = { ...plain, strain: { mass: outer.mass, normal, shear }, wet };
  const caused = ratesOf(recorder, unstrained, relaxation);
  const after = (weight: Data, before: Data, expression: string, change: Data): Data =>
    recorder.compute(weight.type, `select(k - k, ${expression}, k > k - k)`, {
      k: weight,
      before: onSitesOf(recorder, sites, before),
      change,
    });
  const rates = {
    normal: after(normal, plain.rates.normal, 'before + change', caused.normal),
    shear: after(shear, plain.rates.shear, 'before + change', caused.shear),
    pressure: after(wet, plain.rates.pressure, 'before - change', compression(recorder, unstrained, relaxation)),
  };

  const respond = (stress: Code): Data =>
    evaluate(
      recorder,
      basis,
      { modes, amounts: response(shell, stress) },
      shell,
      changeOnGrid(recorder, outer, stress),
    );
  const { unpack, ...system } = pressureStressForm(recorder, { ...unstrained, rates }, respond);
  return {
    ...system,
    diagonal: system.diagonal as Unknowns,
    expand(x) {
      const { change: _, ...stresses } = unpack(x);
      const stress = new Code('viscous/strain', stresses);
      const onGrid = onSitesOf(recorder, plain.wet, changeOnGrid(recorder, outer, stress));
      const pushed = evaluate(recorder, basis, { modes, amounts: response(shell, stress) }, basis.faces, onGrid);
      const faces = evaluate(recorder, basis, { modes, amounts: relaxed }, basis.faces, pushed, true);
      return { ...x, blocks: { faces, pressure: onSitesOf(recorder, plain.wet, stresses.pressure) } };
    },
  };
}
