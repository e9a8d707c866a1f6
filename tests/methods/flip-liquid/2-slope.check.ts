import { type Check, largest } from '../harness/check.ts';
import { liquidFaces } from './liquid-faces.ts';

const CENTRE = [0.5, 0.41, 0.5];
const FLOW = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6), 0];
const isLiquid = (position: number[]) => Math.hypot(...position.map((x, axis) => x - CENTRE[axis])) < 0.25;

export default {
  title: 'Sliding along a slope',
  about: `A drop slides at 1 m/s along a 30° slope, with no gravity. That flow is divergence-free already, so the projection must change no open face of the liquid.
Voxel solids make a staircase of the slope.`,
  graph: 'slope',
  cases: [
    { name: '32²' },
    { name: '32³', set: { dim: 3 } },
    { name: '32², voxel solids', set: { solids: 'voxel' }, mustFail: ['Largest change'] },
    { name: '32³, voxel solids', set: { dim: 3, solids: 'voxel' }, mustFail: ['Largest change'] },
  ],
  async measure(start) {
    const faces = await liquidFaces(await start({ watch: ['project.velocity'] }), isLiquid);
    const changes = faces.filter(({ open }) => open > 0).map(({ value, normal }) => value - FLOW[normal]);
    return { figures: { 'Largest change': { value: largest(changes), unit: 'm/s', max: 1e-3 } } };
  },
} satisfies Check;
