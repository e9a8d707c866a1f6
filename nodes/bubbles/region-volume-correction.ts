import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { fillRegions } from '../enclosed/regions.ts';
import { dtInput } from '../grid/sockets.ts';
import { REGIONS_PAPER } from '../regions/regions.ts';
import { commonRegions, RegionValuesWire, regionValues, volumesSocket } from './region-values.ts';

const GRAVITY = 9.81;

export default defineNode({
  type: 'region-volume-correction',
  label: 'Region Volume Correction',
  keywords: 'bubbles drift void',
  help: 'The flow out of each region that brings it back towards its rest volume. It sucks voids shut.',
  equation: String.raw`q_i = \text{gain} \, \frac{V_i^0 - V_i}{\max(\Delta t, \text{shortest} \cdot \sqrt{\Delta x / g})}`,
  citation: REGIONS_PAPER,
  inputs: { volumes: volumesSocket('From Region Volumes.'), rest: volumesSocket('From Track Regions.'), dt: dtInput },
  params: {
    gain: live.number(0.3, 'The share of the error removed in a step. Near 1, noise in the volumes stirs the liquid.', {
      min: 0,
      max: 1,
    }),
    shortest: live.number(
      0.1,
      'Shorter steps than this keep its pace, or a large error would shorten them without end. It is in units of the root of dx / (9.81 m/s^2).',
      { min: 0 },
    ),
  },
  outputs: {
    flux: socket(RegionValuesWire, 'For Add Bubble Constraints.', { unit: 'm^3/s' }),
    divergence: socket(CellFieldWire, 'The flux over the volume. Of regions of liquid, for Pressure Assemble.', {
      unit: '1/s',
    }),
  },
  build(recorder, { volumes, rest, dt, gain, shortest }) {
    const regions = commonRegions({ volumes, rest });
    const volume = volumes.values;
    const flux = recorder.compute('f32', 'gain * (rest - volume) / max(dt, shortest * fall)', {
      shortest: shortest.value,
      fall: Math.sqrt(regions.domain.dx / GRAVITY),
      volume,
      rest: rest.values,
      gain: gain.value,
      dt: dt.value,
    });
    const values = recorder.compute('f32', 'select(0.0, flux / volume, volume > 0.0)', { flux, volume });
    return {
      flux: regionValues(regions, flux, 'm^3/s'),
      divergence: fieldOf('CellField', regions.domain, fillRegions(recorder, regions, values), '1/s'),
    };
  },
});
