import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { version } from '../../package.json';
import { everything } from '../io/animated.ts';
import { box } from '../io/shapes.ts';
import { objText } from '../scenes/scene.ts';
import { group, math, node, probe } from '../support/graphs.ts';
import { folderWith, graphText, SMALL } from './sluice.ts';

const brick = objText(box([0, 0, 0], [1, 2, 3]));

test('list gives the presets with their parameters', () => {
  const { text, json } = folderWith();
  const items = json('list');
  expect(items.map(({ name }) => name)).toEqual([...presets.keys()]);
  for (const { title, method, params } of items) {
    expect([title, method]).toEqual([expect.any(String), expect.any(String)]);
    expect(Object.keys(params)).toEqual(expect.arrayContaining(['resolution', 'fps', 'seed']));
  }
  expect(items.find(({ name }) => name === 'inelastic-solids').params.integrator.default).toMatch(/^(explicit|admm)$/);
  const one = text('list dam-break');
  expect(one).toMatch(/^ +column +0.48,0.7,0.8 m /m);
  expect(one).not.toContain('funnel');
});

test('nodes gives the node types, and the sockets of one', () => {
  const { text, json } = folderWith();
  expect(json('nodes').map(({ type }) => type)).toEqual(
    expect.arrayContaining([...library.nodes.keys(), 'repeat', 'multigrid']),
  );
  expect(text('nodes')).toMatch(/^advect +node +particles, velocity, dt, weights -> particles$/m);
  expect(json('nodes advect').inputs.velocity).toMatchObject({
    kinds: expect.arrayContaining(['FaceField', 'NodeField']),
    unit: 'm/s',
  });
  expect(text('nodes linear-solve')).toMatch(/Inputs\n.*guess.*Parameters\n.*tolerance.*Outputs\n.*converged/s);
});

test('inspect measures a mesh', () => {
  const { text, json } = folderWith({ 'brick.obj': brick });
  expect(json('inspect brick.obj')).toMatchObject({
    triangles: 12,
    size: [1, 2, 3],
    volume: expect.closeTo(6),
    closed: true,
  });
  expect(text('inspect brick.obj')).toMatch(/triangles +12\nsize +1, 2, 3\n.*volume +6\nclosed +yes/s);
});

test('inspect reports the clips of a glTF file, and the files of a sequence', async () => {
  const frames = { 'in/b_0057.obj': objText(box()), 'in/b_0105.obj': objText(box([2, 0, 0], [3, 1, 1])) };
  const { text, json } = folderWith({ 'a.glb': await everything().glb(), ...frames });
  expect(text('inspect a.glb')).toMatch(/animation +0.25 to 2 s\nrigid parts +1\n.*clip +"move", 0.25 to 2 s, plays/s);
  expect(json('inspect in/b_####.obj').animation).toMatchObject({
    end: 2,
    max: [3, 1, 1],
    deformingTriangles: 12,
    sequence: { files: 2, first: 57, last: 105 },
  });
});

test('check passes a valid graph, and --version names the release', () => {
  const { text, json } = folderWith();
  expect(json('check splash')).toEqual({ valid: true, warnings: [] });
  expect(text('--version')).toBe(`${version}\n`);
});

test('a path in a graph is relative to its file, and a typed one to where it was typed', () => {
  const graph = structuredClone(presets.get('dam-break'));
  graph.params.obstacle.default = 'beside.obj';
  const { text, refusal, cwd } = folderWith({
    'scenes/g.json': JSON.stringify(graph),
    'scenes/beside.obj': brick,
    'here.obj': brick,
  });
  const line = `check scenes/g.json ${SMALL}`;
  expect(text(line)).toBe('scenes/g.json is valid.\n');
  expect(text(`${line} --set obstacle=here.obj`)).toContain('valid');
  expect(refusal(`${line} --set obstacle=beside.obj`)).toMatch(/beside\.obj.*no such file/);
  expect(text(`${line} --set obstacle=~/scenes/beside.obj`, { HOME: cwd, USERPROFILE: cwd })).toContain('valid');
});

test.each([
  ['run dam-brake', 'Did you mean "dam-break"?'],
  ['list splsh', 'Did you mean "splash"?'],
  ['nodes sphre', 'Did you mean "sphere"?'],
  ['run dam-break --set resolutoin=8', 'Did you mean "resolution"?'],
  ['run dam-break --set veiw.width=80', 'Did you mean "view"?'],
  ['run dam-break --set view.widht=80', 'Did you mean "width"?'],
  ['run dam-break --set courant=2', 'Did you mean "liquid.courant"?'],
  ['run dam-break --set transfer=flp', 'flip'],
  ['run dam-break --export plx', 'Did you mean "ply"?'],
  ['run model.STL', 'dam-break --set obstacle='],
])('%s points to what was meant', (line, hint) => expect(folderWith().refusal(line)).toContain(hint));

test('a bad option exits with 2', () => {
  const { status, stdout, stderr } = folderWith().sluice('run dam-break --frames -1');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/--frames.*whole number.*sluice help run/s);
});

describe.each(['run', 'check'])('%s gives one message and exit code 2', (command) => {
  const stl = Buffer.alloc(84 + 70);
  stl.writeUInt32LE(12, 80);
  const again = node('group', { x: 'in.x' }, { group: 'endless' });
  const files = {
    'cut.stl': stl,
    'broken.json': '{\n "format": "sluice-graph",\n "nodes": {,\n}',
    'unknown.json': graphText({ ball: node('sphre') }),
    'cycle.json': graphText({ a: math('a', { a: 'b.number' }), b: math('a', { a: 'a.number' }), p: probe('a.number') }),
    'endless.json': graphText(
      { one: math('1'), top: { ...again, inputs: { x: 'one.number' } }, p: probe('top.y') },
      { groups: { endless: group({ x: 'Number' }, { again }, { y: 'again.y' }) } },
    ),
  };

  test.each([
    ['a truncated mesh', 'dam-break --set obstacle=cut.stl', /cut\.stl.*truncated/],
    ['broken JSON', 'broken.json', /broken\.json is not valid JSON at line 3/],
    ['an unknown node type', 'unknown.json', /"ball".*"sphre".*Did you mean "sphere"/],
    ['a cycle', 'cycle.json', /cycle/],
    ['a group that calls itself without end', 'endless.json', /"endless".*itself/],
    ['a negative resolution', 'dam-break --set resolution=-8', /"resolution" must be at least 4, but is -8/],
  ])('for %s', (_, args, message) => {
    const refusal = folderWith(files).refusal(`${command} ${args} --json`);
    expect(refusal).toMatch(message);
    expect(refusal.length).toBeLessThan(300);
  });
});

test('schema prints the JSON Schema of graph files', () => {
  expect(JSON.parse(folderWith().text('schema')).required).toContain('nodes');
});

test('gravity and the camera can be animated from the command line', () => {
  const { text, read } = folderWith();
  const view = '--set view.width=64 --set view.height=48 --set view.zoom==1+24*time';
  text(`run dam-break ${SMALL} --frames 1 --out out --set gravity==[time,0,0] ${view}`);
  text(`run dam-break ${SMALL} --frames 1 --out still --set gravity==[time,0,0] ${view.replace('==1+24*time', '=2')}`);
  expect(read('out/frame_0001.png')).toEqual(read('still/frame_0001.png'));
  expect(read('out/frame_0000.png')).not.toEqual(read('still/frame_0000.png'));
});

test('frames left by a longer run are pointed out', () => {
  const { sluice } = folderWith({ 'out/particles_0002.ply': '' });
  expect(sluice(`run dam-break ${SMALL} --frames 1 --export ply`).stderr).toMatch(/particles_0002.ply.*earlier run/);
});
