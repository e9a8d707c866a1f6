import { type Check, mean, within } from '../harness/check.ts';
import { axesOf, readCells } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { given } from './fields.ts';

function dilating(editor) {
  const carry = editor.inside('carry');
  carry.add('domain', { type: 'domain', params: { dim: 2, resolution: 128 } });
  const params = { vector: '(p - 0.5) * 0.5 / (1.0 + 0.5 * time)' };
  carry.add('given', { type: 'given-fields', params, inputs: { domain: 'domain.domain' } });
  carry.link('given.vectors', 'advect.velocity');
}

export default {
  title: 'The extended velocity keeps a distance',
  about: `A disc on a grid of 128 x 128, or a ball on 64³, is driven from a radius of 0.15 m to 0.225 m in 50 steps, with no rebuilding and no redistancing. The slope is the mean of |∇φ| within two cells of the contour.
The baseline moves the level set with the plain dilation, which leaves 2/3.`,
  graph: 'crowd/swelling',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3, resolution: 64 }, slow: true },
    { name: 'Plain dilation', nodes: [given], edit: dilating, mustFail: ['Slope'], mustHold: ['Drift'] },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 50);
    const { domain, cells } = await readCells(simulation, 'levelSet.value');
    const strides = axesOf(domain.dim).map((axis) => domain.cells.shape[0] ** axis);
    const slopes = cells.flatMap(({ value }, at) =>
      Math.abs(value) < 2 * domain.dx
        ? [
            Math.hypot(...strides.map((stride) => cells[at + stride].value - cells[at - stride].value)) /
              (2 * domain.dx),
          ]
        : [],
    );
    const { worst } = await simulation.probes();
    return { figures: { Drift: { value: worst, unit: 'cells', max: 0.5 }, Slope: within(mean(slopes), 1, 0.05) } };
  },
} satisfies Check;
