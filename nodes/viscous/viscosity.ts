import type { Code } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineWire } from '../../src/data/wire.ts';
import { live, socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { dtInput, velocityInput } from '../grid/sockets.ts';
import { definePortrait } from '../output/portraits.ts';
import { VolumesWire } from './volumes.ts';

/** See kernels/viscous/viscosity.wesl. */
export interface Viscosity {
  readonly kind: 'Viscosity';
  readonly domain?: Domain;
  readonly code: Code;
  readonly largest: Data;
}

export const ViscosityWire = defineWire<Viscosity>({ kind: 'Viscosity' });

definePortrait(ViscosityWire, ({ code }, { recorder, domain }) => {
  const source = `fn main(cell: vec${domain.dim}i) { args::set_result(args::viscosity::at_cell(cell)); }`;
  const kernel = { module: { source }, over: domain.cells, args: { viscosity: code } };
  const { result } = recorder.kernel({ ...kernel, write: { result: 'f32' } });
  return { contents: { fields: { viscosity: fieldOf('CellField', domain, result, 'Pa s') } } };
});

/** What both viscous systems are made from. */
export const assemblyInputs = {
  velocity: velocityInput('After the forces, and extrapolated two cells into the air.'),
  liquid: socket(VolumesWire, 'From Liquid Volumes.'),
  viscosity: socket(ViscosityWire, 'From Sample Viscosity.'),
  dt: dtInput,
};
export const densityParam = live.number(1000, 'Of the liquid.', { unit: 'kg/m^3', above: 0 });

/** Beyond this, rounding in single precision loses about a hundredth of a free body's momentum. */
const MOST_STIFFNESS = 1e7;

/** What turns a viscosity into a stiffness, dt / (rho dx^2). */
export function stiffnessScale(recorder: Recorder, { largest }: Viscosity, dt: Data, density: Data, dx: number): Data {
  const scale = recorder.compute('f32', 'dt / (density * dx * dx)', { dt, density, dx });
  return checked(recorder, scale, {
    when: `scale * largest > ${MOST_STIFFNESS.toFixed(1)}`,
    args: { scale, largest },
    values: ['scale * largest', `${MOST_STIFFNESS.toFixed(1)} / scale`],
    severity: 'warning',
    message: ([stiffness, most]) =>
      `the stiffness, viscosity x dt / (density x dx^2), is ${stiffness.toPrecision(2)}, and rounding starts to lose momentum. Lower the viscosity to ${most.toPrecision(2)} Pa s, which is as good as rigid, or shorten the step.`,
  });
}
