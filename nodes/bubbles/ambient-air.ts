import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { checked } from '../../src/eval/record/reports.ts';
import { openInput } from '../grid/sockets.ts';
import { REGIONS_PAPER, type Regions, RegionsWire } from '../regions/regions.ts';
import { sampleDistance } from '../shapes/shape.ts';
import { RegionValuesWire, regionValues, volumesSocket } from './region-values.ts';
import { fastestSolid, solidInflow, solidVelocityInput } from './solid-inflow.ts';

const module = 'bubbles/ambient';

export default defineNode({
  type: 'ambient-air',
  label: 'Ambient Air',
  keywords: 'bubbles open outside sealed null space',
  help: 'Marks the air whose pressure is zero, and which is no bubble: that at an open side or a vent, and in a sealed space its largest pocket, whose volume follows from the rest.',
  citation: REGIONS_PAPER,
  inputs: {
    volumes: volumesSocket('Of the regions of air.'),
    spaces: socket(RegionsWire, 'The regions of liquid and air together.'),
    open: openInput,
    solidVelocity: solidVelocityInput,
    vent: optional(ShapeWire, 'Air that reaches into it is ambient, as if a straw led there.'),
  },
  params: {
    squeezed: structural.choice(
      ['error', 'yield'],
      'When solids change the volume of a sealed space with liquid in it: stop, or let its largest pocket of air give way.',
    ),
  },
  outputs: { ambient: socket(RegionValuesWire, '1 for that air, and 0 for a bubble.', { unit: '1' }) },
  build(recorder, { volumes, spaces, open, solidVelocity, vent, squeezed }) {
    const { regions, domain } = volumes;
    const flags = ({ rows }: Regions): Data => recorder.zeros('u32', rows, regions.label);
    const survey = recorder.kernel({
      module,
      entry: 'survey',
      over: domain.cells,
      args: {
        domain: domain.code,
        pockets: regions.label,
        spaces: spaces.label,
        open: open.values,
        vent: vent && own(sampleDistance(recorder, vent, domain, 'cells')),
      },
      scatter: { space: flags(regions), is_open: flags(regions), is_vented: flags(spaces), is_wet: flags(spaces) },
    });
    const pocket = { module, over: regions };
    const args = { space: own(survey.space), volume: own(volumes.values) };
    const { most } = recorder.kernel({ ...pocket, entry: 'find_most', args, atomic: { most: flags(spaces) } });
    const { largest } = recorder.kernel({
      ...pocket,
      entry: 'find_largest',
      args: { ...args, most },
      atomic: { largest: flags(spaces) },
    });
    let { ambient } = recorder.kernel({
      module,
      entry: 'mark',
      over: regions.rows,
      args: { space: own(survey.space), is_open: own(survey.is_open), is_vented: survey.is_vented, largest },
      write: { ambient: 'f32' },
    });
    if (solidVelocity && squeezed === 'error') {
      const inflow = solidInflow(recorder, spaces, open, solidVelocity);
      const worst = recorder.reduce('f32', 'max', 'select(0.0, abs(inflow), wet > vented)', {
        inflow,
        wet: survey.is_wet,
        vented: survey.is_vented,
      });
      ambient = checked(recorder, ambient, {
        // A solid that nears another pinches off a cell or two, and that is no fault of the scene.
        when: `worst > ${2 ** (domain.dim - 1)}.0 * fastest`,
        args: { worst, fastest: fastestSolid(recorder, solidVelocity) },
        values: ['worst'],
        severity: 'error',
        message: ([rate]) =>
          `a moving solid changes the volume of a sealed space by ${(rate * domain.dx ** (domain.dim - 1)).toPrecision(2)} m^3/s, and neither its liquid nor its air can be compressed. Open a side of the domain, give the space a vent, or set "squeezed" to yield.`,
      });
    }
    return { ambient: regionValues(regions, ambient, '1') };
  },
});
