import { type Check, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { projected, relative } from './projected.ts';

/** Each new bubble's extent in x and y, and the rest volume that it is due. */
const BUBBLES = {
  D: { x: [3, 9], y: [6, 11], rest: 24 },
  E: { x: [14, 31], y: [5, 15], rest: 136 },
  F: { x: [36, 44], y: [6, 11], rest: 50 },
  H: { x: [22, 25], y: [21, 23], rest: 0 },
};
const DT = 0.1;
const FAILS = ['D, rest', 'E, rest', 'D, change', 'E, change'];
const untracked = (editor) => editor.inside('project').disconnect('track.particles');
const contains =
  ({ x, y }) =>
  (position) =>
    [x, y].every(([low, high], axis) => position[axis] >= low && position[axis] <= high);

export default {
  title: 'Split, merge and void',
  about: `Old bubbles A, B and C had rest volumes of 100, 60 and 50 cells. New D (30 cells) lies beside particles of A, E (170) of A and B, F (40) of C, and H (6) of none.
Their rest volumes must be 24, 136, 50 and 0 within 0.01%, and with a gain of 1 the projected flow must make up each difference within 1%. In 3D the bubbles are one cell deep.
The baseline takes each new volume as the rest volume.`,
  graph: 'constraint-bubbles/split-and-merge',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: '2D, reset', edit: untracked, mustFail: FAILS, slow: true },
    { name: '3D, reset', set: { dim: 3 }, edit: untracked, mustFail: FAILS, slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const { overSurface } = await projected(simulation);
    const reading = await simulation.read('project/track.rest');
    const [[rests], [labels]] = [
      await reading.download(reading.value.values),
      await reading.download(reading.value.regions.label),
    ];
    const { cells } = await readCells(simulation, 'liquid.levelSet');
    const figures = Object.entries(BUBBLES).flatMap(([name, bubble]) => {
      const { x, y, rest } = bubble;
      const label = labels[cells.findIndex(({ position, value }) => value > 0 && contains(bubble)(position))];
      return [
        [`${name}, rest`, within(rests[label - 1], rest, 1e-4 * rest)],
        [`${name}, change`, relative(DT * overSurface(contains(bubble)), rest - (x[1] - x[0]) * (y[1] - y[0]), 0.01)],
      ];
    });
    return { figures: Object.fromEntries(figures) };
  },
} satisfies Check;
