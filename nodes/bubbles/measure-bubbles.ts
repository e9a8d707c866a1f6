import { CellFieldWire, fieldOf } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { fillRegions } from '../enclosed/regions.ts';
import { commonRegions, RegionValuesWire, volumesSocket } from './region-values.ts';

export default defineNode({
  type: 'measure-bubbles',
  label: 'Measure Bubbles',
  keywords: 'trapped air labels',
  help: 'Counts and shows the regions of air that are not ambient.',
  inputs: {
    volumes: volumesSocket('From Region Volumes, or the rest volumes from Track Regions.'),
    ambient: socket(RegionValuesWire, 'From Ambient Air.', { unit: '1' }),
  },
  outputs: {
    count: socket(NumberWire, 'Of the bubbles.', { unit: '1' }),
    volume: socket(NumberWire, 'Of all of them.', { unit: 'm^3' }),
    labels: socket(CellFieldWire, "Each cell's bubble. It is 0 outside them.", { unit: '1' }),
  },
  build(recorder, { volumes, ambient }) {
    const regions = commonRegions({ volumes, ambient });
    const { domain, count } = regions;
    const numbers = recorder.compute('f32', 'f32(index + 1u) * f32(index < count && ambient == 0.0)', {
      ambient: ambient.values,
      count,
    });
    const total = (expression: string) =>
      recorder.reduce('f32', 'sum', `select(0.0, ${expression}, numbers > 0.0)`, { numbers, volume: volumes.values });
    return {
      count: numberOf(total('1.0'), '1'),
      volume: numberOf(total('volume'), 'm^3'),
      labels: { ...fieldOf('CellField', domain, fillRegions(recorder, regions, numbers), '1'), isLabels: true },
    };
  },
});
