import { describe, expect, test } from 'vitest';
import { determinant, diagonal, lessIdentity, plusIdentity, randomSource } from '../support/continuum.ts';
import { node } from '../support/graphs.ts';
import { domainOf, expectClose, givenParticles, outputsOf, sum } from './harness.ts';
import { givenMatter, matterAt } from './matter.ts';

const [SOLID, LIQUID, POINT] = [1000, 4000, 300];

/** Jelly, which does not melt, then a solid and its liquid. */
const materials = (phases = {}) => ({
  jelly: node('neo-hookean'),
  other: node('thermal-properties', { material: 'jelly.material', capacity: 500, conductivity: 900 }),
  snow: node('group', {}, { group: 'snow', version: 1 }),
  water: node('water'),
  solid: node('thermal-properties', { material: 'snow.material', capacity: SOLID, conductivity: 300 }),
  liquid: node('thermal-properties', { material: 'water.material', capacity: LIQUID, conductivity: 100 }),
  phases: node('material-by-phase', {
    solid: 'solid.material',
    liquid: 'liquid.material',
    meltingPoint: POINT,
    ...phases,
  }),
  material: node('mix-materials', { a: 'other.material', b: 'phases.material' }),
});

describe('Latent Heat and Phase', () => {
  const changed = (list, phases) =>
    matterAt(
      {
        ...materials(phases),
        given: givenMatter(
          2,
          list.map((particle) => ({ mass: 1, volume: 1, ...particle })),
        ),
        phase: node('latent-heat', { particles: 'given.value', material: 'material.material' }),
      },
      'phase.particles',
    );

  test.each([5e4, 0])(
    'keeps the enthalpy with a latent heat of %d, and changes phase only at its ends',
    async (whole) => {
      const random = randomSource(1);
      const list = Array.from({ length: 300 }, (_, row) => ({
        material: row % 3,
        temperature: Math.fround(POINT + 70 * random()),
        latent: [0, 1, -1][row % 3] * Math.max(0, random()) * Math.sign(whole),
      }));
      const enthalpy = ({ material, temperature, latent }) =>
        (material === 2 ? LIQUID : SOLID) * (temperature - POINT) + whole * (latent + Number(material === 2));
      const found = await changed(list, { latentHeat: whole });
      expectClose(found.map(enthalpy), list.map(enthalpy), 0.2);
      const phaseOf = (before) => (enthalpy(before) >= whole ? 2 : enthalpy(before) <= 0 ? 1 : before.material);
      expect(found.map(({ material }) => material)).toEqual(list.map((before) => before.material && phaseOf(before)));
      for (const { temperature } of found.filter(({ latent }) => latent !== 0)) expect(temperature).toBe(POINT);
    },
  );

  test.each([
    ['keep', 0.9],
    ['reset', 1],
  ])('starts a phase with no shear or plastic history, and can %s its volume', async (volume, left) => {
    const [strained, rest] = [diagonal([1.5, 0.6]), diagonal([1, 1])].map(lessIdentity);
    const [melted, frozen, shifted] = await changed(
      [
        { material: 1, temperature: 310, deformation: strained, dilation: 0, plasticDilation: -0.2, meltingShift: 0 },
        { material: 2, temperature: 290, deformation: rest, dilation: -0.1, plasticDilation: 0, meltingShift: 0 },
        { material: 1, temperature: 310, deformation: strained, dilation: 0, plasticDilation: -0.2, meltingShift: 20 },
      ],
      { latentHeat: 0, volume },
    );
    expectClose([melted.material, melted.dilation, melted.plasticDilation], [2, left - 1, 0], 1e-6);
    expectClose(plusIdentity(frozen.deformation), diagonal([left ** 0.5, left ** 0.5]), 1e-6);
    expectClose([shifted.material, determinant(plusIdentity(shifted.deformation))], [1, 0.9], 1e-6);
  });

  test('refuses a mix as one phase, and particles that cannot hold their phase', async () => {
    await expect(changed([{ temperature: 300 }])).rejects.toThrow(/no "material" attribute/);
    const twice = node('material-by-phase', { solid: 'material.material', liquid: 'water.material' });
    await expect(outputsOf({ ...materials(), twice }, 'twice.material')).rejects.toThrow(/"solid" is a mix of 3/);
  });
});

describe('Heat Step', () => {
  const conducted = async (dim, columns, values) => {
    const nodes = {
      ...materials({ meltingPoint: 1e4 }),
      domain: domainOf(dim, 16),
      given: givenParticles(columns),
      dt: node('math', { a: values.dt, unit: 's' }),
      heat: node(
        'group',
        {
          particles: 'given.value',
          material: 'material.material',
          domain: 'domain.domain',
          ...values,
          dt: 'dt.number',
        },
        { group: 'heat-step', version: 1 },
      ),
    };
    const [particles] = await outputsOf(nodes, 'heat.particles');
    return particles.map(({ temperature }) => temperature);
  };

  test.each([
    [2, 'cubic'],
    [3, 'quadratic'],
  ])('keeps the heat of a mix that touches the walls, in %iD with the %s spline', async (dim, spline) => {
    const random = randomSource(2);
    const position = Array.from({ length: 2000 }, () => Array.from({ length: dim }, () => Math.abs(random()) ** 2));
    const temperature = position.map(([x]) => 300 + 100 * x);
    const material = position.map((_, row) => row % 2);
    const [mass, volume] = [0.5, 0.0005].map((value) => position.map(() => value));
    const after = await conducted(dim, { position, temperature, material, mass, volume }, { dt: 100, spline });
    const flows = after.map((value, row) => [500, SOLID][row % 2] * (value - temperature[row]));
    expect(sum(flows.map(Math.abs))).toBeGreaterThan(1e6);
    expect(Math.abs(sum(flows)) / sum(flows.map(Math.abs))).toBeLessThan(1e-3);
  });

  // One long step of a slab on an insulating floor: T - L² T'' = T0, with L² = α dt.
  test.each([
    ['fixed', Infinity],
    ['convective', 600],
  ])('cools a slab through %s air as the exact solution does', async (air, transfer) => {
    const position = Array.from({ length: 512 }, (_, row) => [((row % 32) + 0.5) / 32, ((row >> 5) + 0.5) / 32]);
    const [temperature, material, mass, volume] = [400, 1, 400 / 1024, 1 / 1024].map((x) => position.map(() => x));
    const values = { dt: 100, air, airTemperature: 300, airTransfer: 600 };
    const after = await conducted(2, { position, temperature, material, mass, volume }, values);
    const depth = Math.sqrt((300 / (400 * SOLID)) * 100);
    const lost = (100 * depth) / 0.5 / (1 / Math.tanh(0.5 / depth) + 300 / (transfer * depth));
    expectClose((400 - sum(after) / 512) / lost, 1, 0.04);
  });
});
