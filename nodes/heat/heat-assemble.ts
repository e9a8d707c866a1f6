import { lattice, vectorType } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { dtInput, numbersOf } from '../grid/sockets.ts';
import { sampleDistance } from '../shapes/shape.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { HeatersWire } from './heaters.ts';
import { AUGMENTED_PAPER } from './thermal.ts';

const module = 'heat/assemble';

export default defineNode({
  type: 'heat-assemble',
  label: 'Heat Assemble',
  keywords: 'conduction diffusion implicit temperature',
  help: 'The backward Euler step of heat conduction on cells. Its unknown is the change of temperature. A face conducts as its two cells in series.',
  equation: String.raw`C \, (T' - T) = \Delta t \, \nabla \cdot (\kappa \nabla T')`,
  citation: AUGMENTED_PAPER,
  adds: ['stencil', 'diagonal'],
  inputs: {
    temperature: socket(CellFieldWire, 'From Heat to Grid.', { unit: 'K' }),
    capacity: socket(CellFieldWire, 'From Heat to Grid. A cell with none has no unknown.', { unit: 'J/m^3 K' }),
    conductivity: socket(CellFieldWire, 'From Heat to Grid.', { unit: 'W/m K' }),
    fill: socket(CellFieldWire, 'From Heat to Grid. Where it falls off lies the surface.', { unit: '1' }),
    dt: dtInput,
    heaters: optional(HeatersWire, 'Regions held at a temperature. All other walls and solids insulate.'),
    collider: optional(ColliderWire, 'Solids, which keep the air off.'),
    airField: optional(CellFieldWire, 'An air temperature that varies in space.', { unit: 'K' }),
  },
  params: {
    air: structural.choice(
      ['insulating', 'fixed', 'convective'],
      "The free surface passes no heat, is held at the air's temperature, or passes heat in proportion to the difference.",
    ),
    airTemperature: live.number(293, 'Unless "airField" is wired.', { unit: 'K' }),
    airTransfer: live.number(25, 'The heat transfer coefficient of convective air.', { unit: 'W/m^2 K', min: 0 }),
  },
  outputs: { system: socket(LinearSystemWire, 'Symmetric and positive definite.') },
  build(recorder, values) {
    const { temperature, heaters, collider, air } = values;
    const { domain } = temperature;
    domain.refusePeriodic();
    const [cells, capacity, conductivity, fill, airField] = (
      ['temperature', 'capacity', 'conductivity', 'fill', 'airField'] as const
    ).map((input) => numbersOf(input, values[input]));
    const heated =
      heaters &&
      recorder.kernel({
        module,
        entry: 'sample_heaters',
        over: lattice(
          domain.dim,
          domain.cells.shape.map((count) => count + 2),
        ),
        args: { domain: domain.code, heaters: heaters.code },
        write: { heated: 'vec2f' },
      }).heated;
    const exchange = air !== 'insulating' && {
      air: values.airTemperature.value,
      air_field: airField,
      transfer: air === 'convective' ? values.airTransfer.value : undefined,
      solid: collider && sampleDistance(recorder, collider, domain, 'cells'),
    };
    const { rhs, ...stencil } = recorder.kernel({
      module,
      over: domain.cells,
      args: {
        domain: domain.code,
        temperature: cells,
        capacity,
        conductivity,
        fill,
        heated,
        dt: values.dt.value,
        ...exchange,
      },
      write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32', rhs: 'f32' },
    });
    // Every row has a capacity, so no region is sealed.
    const { removeNullSpace: _, ...system } = stencilSystem(recorder, domain, stencil, rhs);
    return { system };
  },
});
