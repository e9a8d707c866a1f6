import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { bodyOf, partsOf, stateOf } from './binding.ts';
import type { Material } from './material.ts';

const source = `fn main(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  @if(strain) args::set_result(package::lib::matrix::determinant_less_one(args::strain()));
  @if(kept) args::set_result(args::kept());
  @if(body) args::set_result(args::body::volume_ratio() - 1.0);
}`;

/** Each particle's elastic J - 1, by its model's first branch. It is read from the strain where possible, which keeps its digits. */
export function dilationOf(recorder: Recorder, particles: Particles, material: Material): Data {
  let result: Data | 'f32' = 'f32';
  for (const { branch, member, matter: at } of partsOf(recorder, particles, material).filter(({ first }) => first)) {
    const matter = at(particles);
    const { deformation, dilation } = stateOf(branch, particles);
    const from = dilation
      ? { kept: matter.read('dilation') }
      : deformation
        ? { strain: matter.read('deformation', deformation) }
        : { body: bodyOf(matter, branch) };
    const kernel = { module: { source }, over: particles, args: { member, ...from } };
    result = recorder.kernel({ ...kernel, write: { result } }).result as Data;
  }
  return result as Data;
}
