import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput, numbersOf } from '../grid/sockets.ts';
import { numberAttribute } from '../particles/attributes.ts';
import { cellsOf } from '../solver/vectors.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { sampleCells } from '../transfer/windows.ts';
import { AUGMENTED_PAPER, heatInputs, thermalOf } from './thermal.ts';

/** PIC spreads heat by a diffusivity of share dx² / (4 dt). At this share per Fourier number, that is a tenth of the real one. */
const SHARE_PER_FOURIER = 0.4;

export default defineNode({
  type: 'heat-to-particles',
  label: 'Heat to Particles',
  keywords: 'g2p temperature flip',
  help: "Gives the particles the grid's change of temperature, as FLIP does. With the weights of Heat to Grid, no heat is lost.",
  equation: String.raw`T_p \leftarrow T_p + \sum_i w_{ip} (T_i' - T_i) + \alpha \Big(\sum_i w_{ip} T_i - T_p\Big)`,
  citation: AUGMENTED_PAPER,
  inputs: {
    ...heatInputs,
    weights: socket(WeightsWire, 'The same as for Heat to Grid.'),
    temperature: socket(CellFieldWire, 'From Heat to Grid.', { unit: 'K' }),
    change: socket(UnknownsWire, "The solution of Heat Assemble's system."),
    dt: dtInput,
  },
  params: {
    picShare: live.number(
      0.05,
      "How far a step draws each particle to the grid's temperature. Short steps take less, so that this adds at most a tenth to the conduction.",
      { min: 0, max: 1 },
    ),
  },
  outputs: {
    particles: socket(ParticlesWire, 'With the new temperature, for Latent Heat and Phase.'),
    temperature: socket(CellFieldWire, "The grid's, after conduction.", { unit: 'K' }),
  },
  build(recorder, { particles, material, weights, temperature, change, dt, picShare }) {
    const share = material.models.reduce(
      (least, model) =>
        recorder.compute('f32', `min(least, ${SHARE_PER_FOURIER} * dt * conductivity / (density * capacity * area))`, {
          ...thermalOf(recorder, model),
          least,
          dt: dt.value,
          density: model.density,
          area: weights.domain.dx ** 2,
        }),
      picShare.value,
    );
    const grid = { before: numbersOf('temperature', temperature), change: cellsOf(change) };
    const old = numberAttribute(particles, 'temperature');
    const coldest = recorder.reduce('f32', 'min', 'old', { old }, particles);
    const gain = recorder.compute('f32', 'change + share * (before - coldest)', { ...grid, share, coldest });
    const args = { old, gained: sampleCells(recorder, particles, weights, gain), share, coldest };
    const warmed = recorder.compute('f32', 'old + (gained - share * (old - coldest))', args, particles);
    const after = fieldOf('CellField', weights.domain, recorder.compute('f32', 'before + change', grid), 'K');
    return {
      particles: withAttributes(particles, { temperature: warmed }),
      temperature: { ...after, valid: temperature.valid },
    };
  },
});
