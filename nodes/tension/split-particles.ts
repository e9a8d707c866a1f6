import { own, uint } from '../../src/data/code.ts';
import { type Data, rows } from '../../src/data/data.ts';
import { type Particles, ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { checkDim, groupRows, sortedCode } from '../particles/bins.ts';
import { checkOnNodes, WeightsWire } from '../transfer/weights.ts';
import { TENSION_PAPER } from './papers.ts';
import { continued, inherited, samplesInput } from './samples.ts';

const module = 'tension/split';

export default defineNode({
  type: 'split-particles',
  label: 'Split Particles',
  keywords: 'balance surface tension conservative resampling',
  help: 'Shares each particle among itself, the samples that are nearest to it, and their mirror images. Every node that feels the surface then has mass, and both momenta are unchanged.',
  equation: String.raw`b_r = 2 x_p - s_r
    \tilde m_p = \frac{m_p}{2 N_p + 1}`,
  citation: TENSION_PAPER,
  adds: ['parent', 'share'],
  inputs: {
    particles: socket(ParticlesWire, 'What the surface was made of.', { needs: ['mass', 'volume'] }),
    samples: samplesInput('Sample Surface'),
    weights: socket(WeightsWire, 'From Spline Weights.'),
  },
  params: {
    massless: structural.boolean(
      false,
      'Leaves all mass with the parents, as Hyde et al. 2020 do. Free drops then drift.',
    ),
    strain: structural.choice(
      ['group', 'parent'],
      "Where a particle's velocity gradient is taken: as the mean over its group, or at itself, as in the paper. Drops then shrink.",
    ),
  },
  outputs: {
    members: socket(ParticlesWire, 'For P2G and G2P. Each has its "share", and the row of its "parent".'),
    samples: socket(ParticlesWire, 'With the row of their "parent". One with no particle within two cells has none.'),
    weights: socket(WeightsWire, "The mean over each particle's group, for Merge Split Particles and Advect."),
    strainWeights: socket(WeightsWire, 'For the integrator and Update Deformation.'),
  },
  build(recorder, { particles, samples, weights, massless, strain }) {
    const { domain } = weights;
    checkOnNodes(weights);
    checkDim(samples, domain);
    domain.refusePeriodic();
    if (weights.degree < 2 || weights.listed || weights.split)
      throw new InputError('input "weights" must be a quadratic or cubic spline. Wire Spline Weights, and choose one.');
    const { position: centres, id: ids, ...others } = particles.attributes;
    const { capacity } = particles.rows;
    const adopted = recorder.kernel({
      module,
      entry: 'adopt',
      over: samples,
      args: {
        domain: domain.code,
        sorted: sortedCode(recorder, particles, domain),
        positions: centres,
        point: own(samples.attributes.position),
        orphan: uint(capacity),
      },
      write: { parent: 'u32' },
    });
    const { first, order } = groupRows(recorder, samples, adopted.parent, rows(capacity + 1, domain.dim));
    const room = rows(capacity + 2 * samples.rows.capacity, domain.dim);
    const points = samples.attributes.position;
    const { even, alone, ...attributes } = recorder.kernel({
      module,
      entry: 'enlist',
      over: particles,
      args: { first, order, points, centre: own(centres), own_id: own(ids), next_id: particles.nextId },
      scatter: {
        position: [centres.type, room],
        id: ['u32', room],
        parent: ['u32', room],
        even: ['f32', room],
        alone: ['f32', room],
      },
    });
    const { count } = recorder.kernel({
      module: { source: 'fn main() { args::set_count(args::parents() + 2u * args::first(args::parents())); }' },
      over: particles.count.set,
      args: { parents: particles.count, first },
      write: { count: 'u32' },
    });
    const nextId = recorder.compute('u32', 'taken + 2u * more', { taken: particles.nextId, more: samples.count });
    const bare: Particles = { ...particles, rows: room, count, nextId, attributes };
    const share = massless ? alone : even;
    const ofMembers = (name: string, values: Data): Data => {
      if (name === 'temperature') return continued(recorder, bare, particles, name);
      const whole = inherited(recorder, bare, particles, values);
      return name === 'mass' || name === 'volume'
        ? recorder.compute('f32', 'share * whole', { share, whole }, bare)
        : whole;
    };
    const copies = Object.entries(others).map(([name, values]) => [name, ofMembers(name, values)]);
    const members = withAttributes(bare, { ...Object.fromEntries(copies), ...attributes, share });
    const by = (shares: Data) => ({ ...weights, split: { parents: particles, members, first, share: shares } });
    return {
      members,
      samples: withAttributes(samples, adopted),
      weights: by(share),
      strainWeights: by(strain === 'group' ? share : alone),
    };
  },
});
