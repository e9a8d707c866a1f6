import type { Case, Check } from '../harness/check.ts';

const pose = (editor, shift: number) => {
  const code = `attribute deformation: Mat;\ndeformation = Mat(0.02, 0.01, 0.01, -0.02);\nposition += Vec(${shift} / 64.0);`;
  editor.add('pose', { type: 'wgsl', params: { code }, inputs: { particles: 'filled.particles' } });
  editor.connect('pose.particles', 'seed.particles');
};

const grazing: Case['edit'] = (editor) => pose(editor, 0.2501);

const withTrueMasses: Case['edit'] = (editor) => {
  grazing(editor);
  for (const node of ['density', 'shear']) editor.inside('mpm').connect('p2g.mass', `${node}.mass`);
};

export default {
  title: 'Faces that particles only graze',
  about: `Our check. A block with a strain of 2% is let go for one step of 2 ms. Its particles lie a ten-thousandth of a cell inside the reach of the outermost faces, whose force over mass has no bound.
The speed of a shear wave times the strain is 0.7 m/s, and no particle or face may reach ten times that. The baseline leaves those faces their true mass.`,
  graph: 'stuck-block',
  set: { fps: 500 },
  cases: [
    { name: 'With the least mass', edit: grazing, slow: true },
    { name: 'With true masses', edit: withTrueMasses, mustFail: ['Fastest face before the projection'], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['mpm/shear.velocity'] });
    const reading = await simulation.read('mpm/shear.velocity');
    const speeds = (await reading.download(reading.value.values)).flatMap((plane) => [...plane]);
    await simulation.advance();
    return {
      figures: {
        'Fastest face before the projection': { value: Math.max(...speeds.map(Math.abs)), unit: 'm/s', max: 7 },
        'Fastest particle': { value: (await simulation.probes()).moved / 64 / 0.002, unit: 'm/s', max: 7 },
      },
    };
  },
} satisfies Check;
