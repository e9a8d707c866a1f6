import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { type CellField, CellFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { nodesOf, onNodes } from '../energy/terms.ts';
import { dtInput, numbersOf } from '../grid/sockets.ts';
import { mapEntries, systemInput } from '../solver/vectors.ts';
import { TENSION_PAPER } from '../tension/papers.ts';
import { formOn, nodalInputs, sampleNumbers, warmthOf } from './on-nodes.ts';

export default defineNode({
  type: 'surface-heat-exchange',
  label: 'Surface Heat Exchange',
  keywords: 'robin convection cooling flame flux',
  help: 'Adds the heat that crosses the free surface to a conduction step on nodes. Samples that are wet take no part.',
  equation: String.raw`\kappa \nabla T \cdot n = h (T_\text{air} - T) + b`,
  citation: TENSION_PAPER,
  adds: ['diagonal'],
  inputs: {
    system: systemInput('diagonal'),
    samples: socket(ParticlesWire, 'From Sample Surface, or from Surface Coefficient.', { needs: ['area'] }),
    ...nodalInputs,
    dt: dtInput,
    airField: optional(CellFieldWire, 'Replaces "airTemperature".', { unit: 'K' }),
    transferField: optional(CellFieldWire, 'Replaces "airTransfer".', { unit: 'W/m^2 K' }),
    fluxField: optional(CellFieldWire, 'Replaces "flux".', { unit: 'W/m^2' }),
  },
  params: {
    airTemperature: live.number(293, 'Of the air.', { unit: 'K' }),
    airTransfer: live.number(25, 'h: the heat transfer coefficient.', { unit: 'W/m^2 K', min: 0 }),
    flux: live.number(0, 'b: heat that enters whatever the temperature, as from a flame.', { unit: 'W/m^2' }),
  },
  outputs: { system: socket(LinearSystemWire, 'Still symmetric and positive definite.') },
  build(recorder, values) {
    const { system, samples, weights, temperature } = values;
    const { position, area, wet } = samples.attributes;
    const local = (input: string, field: CellField | undefined, otherwise: Data): Data => {
      if (!field) return otherwise;
      const source = 'fn main(row: u32) { args::set_value(args::field(args::domain::cell_at(args::position()))); }';
      const args = { field: numbersOf(input, field), domain: field.domain.code, position: own(position) };
      return recorder.kernel({ module: { source }, over: samples, args, write: { value: 'f32' } }).value;
    };
    const air = local('airField', values.airField, values.airTemperature.value);
    const transfer = local('transferField', values.transferField, values.airTransfer.value);
    const flux = local('fluxField', values.fluxField, values.flux.value);
    const exposure = recorder.compute(
      'f32',
      'dt * length(area) * (1.0 - wet)',
      { dt: values.dt.value, area, wet: wet ?? 0 },
      samples,
    );
    const amount = recorder.compute('f32', 'exposure * max(transfer, 0.0)', { exposure, transfer }, samples);
    const { warmth, coldest } = warmthOf(recorder, temperature);
    const gain = recorder.compute(
      'f32',
      'amount * (air - coldest - warmth) + exposure * flux',
      { amount, air, coldest, exposure, flux, warmth: sampleNumbers(recorder, samples, weights, warmth).value },
      samples,
    );
    const form = formOn(recorder, samples, weights, temperature, { amount });
    const plus = (a: Unknowns, b: Data): Unknowns =>
      mapEntries(recorder, 'a + b', { a, b: onNodes(weights.domain, b) });
    return {
      system: {
        kind: system.kind,
        domain: system.domain,
        rhs: plus(system.rhs, form.load(gain)),
        diagonal: plus(system.diagonal as Unknowns, form.diagonal),
        multiply: (u: Unknowns) => plus(system.multiply(u), form.times(nodesOf(u))),
      },
    };
  },
});
