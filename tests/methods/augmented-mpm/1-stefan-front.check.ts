import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

/** Neumann's z, by latent heat. The front lies at 2 z √(α t). */
const ROOTS = { 100000: 0.62006, 400000: 0.34008 };

export default {
  title: 'Stefan front',
  about: `A slab of 64 cells of 1 cm, with ρ = 1000 kg/m³, c = 2000 J/(kg K) and κ = 200 W/(m K), is solid at its melting point. One wall is held 50 K above that for 400 steps of 1 s.
By Neumann's solution the melted length, 0.64 m times the share of all latent heat taken up, is 0.248 m for a latent heat of 100 kJ/kg and 0.136 m for 400 kJ/kg.
Particles that are part way through melting must sit at the melting point. The baseline changes phase at a temperature alone, and melts the whole slab.`,
  graph: 'stefan-slab',
  cases: [
    { name: '100 kJ/kg' },
    { name: '400 kJ/kg', set: { latentHeat: 4e5 } },
    { name: '3D, 100 kJ/kg', set: { dim: 3, width: 0.04 }, slow: true },
    { name: '100 kJ/kg, a threshold on temperature', set: { 'phases.latentHeat': 0 }, mustFail: ['Melted length'] },
  ],
  async measure(start, set) {
    const simulation = await start();
    await advanceTo(simulation, 4);
    const { melted, offMeltingPoint, melting } = await simulation.probes();
    const exact = 2 * ROOTS[(set.latentHeat ?? 1e5) as keyof typeof ROOTS] * Math.sqrt(1e-4 * 400);
    return {
      figures: {
        'Melted length': within(melted, exact, 0.01, 'm'),
        'Particles part way': { value: melting, min: 1 },
        'Their distance from the melting point': { value: offMeltingPoint, unit: 'K', max: 1e-3 },
      },
    };
  },
} satisfies Check;
