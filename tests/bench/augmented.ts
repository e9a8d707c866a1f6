import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

const FRAMES = 2;
const BLOCK = { dim: 3, side: 12, 'material.mu': 1e5, 'mpm.courant': 0.4, dt: 0.003, fps: 1 / 0.006 };

const explicitly = (editor) => {
  editor.remove('iterations');
  editor.replace('mpm', { type: 'group', group: 'mpm-step', version: 1, params: { gravity: [2, -9.81, 0] } });
};

/** A block on the floor, ever harder to compress, under the augmented step and the explicit one. */
function bulkModuli(device) {
  return withScenes(device, 'stuck-block', { set: BLOCK }, (startAugmented) =>
    withScenes(device, 'stuck-block', { set: BLOCK, edit: explicitly }, async (startExplicit) => {
      const rows = [];
      for (const lambda of [1e6, 1e8, 5e9]) {
        const set = { 'material.lambda': lambda };
        const sides = [
          await startExplicit({ set }),
          await startAugmented({ set }),
          await startAugmented({ set: { ...set, 'mpm.stiffness': 'rest' } }),
        ];
        const turns = sides.map((simulation) => () => simulation.advance());
        await inTurns(turns, 1);
        const [explicit, exact, rest] = (await inTurns(turns, FRAMES)).map((seconds) => (seconds * BLOCK.fps) / FRAMES);
        rows.push({
          'λ, Pa': lambda.toExponential(0),
          'explicit steps': sides[0].steps,
          'augmented steps': sides[1].steps,
          'explicit, s per s': explicit,
          'exact, s per s': exact,
          'rest, s per s': rest,
          'speed-up, exact': explicit / exact,
          'speed-up, rest': explicit / rest,
        });
      }
      return rows;
    }),
  );
}

export const AUGMENTED_PARTS = {
  augmented: { title: 'The augmented MPM step against the explicit one, by bulk modulus', measure: bulkModuli },
};
