import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { factRules } from '../../nodes/fact-rules.ts';
import { library } from '../../nodes/index.ts';
import { InputError } from '../../src/errors.ts';
import { Host } from '../../src/eval/record/host.ts';
import { traceGraph } from '../../src/eval/trace/trace.ts';
import { adviceOn, describeWires } from '../../src/lab/advice/advice.ts';
import { addOwnNode } from '../../src/library/own-node.ts';
import { folderWith } from '../cli/sluice.ts';
import { edited, withSettings } from '../scenes/scene.ts';
import { graphOf, math, node, repeatEnd, simulationEnd } from '../support/graphs.ts';

const LIMITS = { maxStorageBuffersPerShaderStage: 8, maxStorageBufferBindingSize: 2 ** 31 };
const traced = (graph, nodes = library) => traceGraph(graph, nodes, new Host(LIMITS, () => Promise.reject(), 1));
const notesOn = async (graph, nodes = library) => adviceOn(await traced(graph, nodes), factRules);
const brief = async (graph, nodes = library) =>
  (await notesOn(graph, nodes)).map((note) => `${note.node} ${note.fact}`);

function small(name, settings = {}) {
  const preset = presets.get(name);
  return withSettings(preset, { resolution: 20, ...preset.layout?.['']?.['#software'], ...settings });
}

const bypassing = (graph, path) =>
  edited(graph, (editor) => {
    const ids = path.split('/');
    const id = ids.pop();
    ids.reduce((outer, inner) => outer.inside(inner), editor).level.nodes[id].bypass = true;
  });

/** It has a projection, an extrapolation or a viscous step. */
function usesFaces(level, seen = new Set()) {
  return Object.values(level.nodes).some(({ type, group, version }) => {
    const inner =
      group &&
      !seen.has(group) &&
      seen.add(group) &&
      (library.groups.get(group)?.get(version) ?? level.groups?.[group]);
    const outputs = Object.values(library.nodes.get(type)?.outputs ?? {});
    return inner ? usesFaces(inner, seen) : outputs.some(({ gives, owes }) => gives || owes);
  });
}

// stored-formats.test.ts has every preset with its defaults.
const withChoices = [...presets].filter(([, preset]) => process.env.SLUICE_THOROUGH || usesFaces(preset));
test.each(withChoices)('%s gets no note with any one of its choices', async (name, { params }) => {
  for (const [param, decl] of Object.entries(params)) {
    for (const value of decl.type === 'boolean' ? [true, false] : (decl.options ?? [])) {
      if (value === decl.default) continue;
      // Some choices need another setting too.
      const notes = await brief(small(name, { [param]: value })).catch((error) =>
        error instanceof InputError ? [] : error,
      );
      expect(notes, `${param}=${value}`).toEqual([]);
    }
  }
});

const DIRECT = { sampling: 'direct' };
const smokeAdvection = ['Velocity', 'Density', 'Temperature'].map((what) => `smoke/advect${what} divergence-free`);
const viscous = (solver) => ({ dim: 2, resolution: 32, 'split.solver': solver });

test.each([
  ['dam-break', 'liquid/project', {}, ['liquid/advect divergence-free']],
  ['dam-break', 'liquid/extrapolateNew', {}, ['liquid/enforce extrapolated', 'liquid/advect extrapolated']],
  ['dam-break', 'liquid/extrapolateOld', {}, []],
  ['smoke-plume', 'smoke/project', DIRECT, smokeAdvection],
  ['smoke-plume', 'smoke/project', {}, ['smoke/transform divergence-free']],
  ['smoke-plume', 'smoke/extrapolate', {}, ['smoke/enforce extrapolated']],
  ['lid-cavity', 'solve/project', {}, ['solve/apply divergence-free']],
  ['lid-cavity', 'solve/extrapolate', {}, []],
  ['honey-coil', 'stokes/solve/stokes', viscous('split'), ['stokes/move/advect divergence-free']],
  ['honey-coil', 'split/solve/split/project', viscous('split'), ['split/solve/split/apply divergence-free']],
  ['honey-coil', 'split/solve/octree/project', viscous('octree'), ['split/solve/octree/apply divergence-free']],
  ['honey-coil', 'split/solve/quadtree/project', viscous('quadtree'), ['split/solve/quadtree/apply divergence-free']],
])('%s with %s bypassed gets its notes, at %o', async (name, path, settings, notes) => {
  expect((await brief(bypassing(small(name, settings), path))).sort()).toEqual(notes.toSorted());
});

describe('facts', () => {
  const flow = {
    domain: node('domain', { dim: 2, resolution: 8 }),
    fractions: node('solid-fractions', { domain: 'domain.domain' }),
    rest: node('linear-flow', { domain: 'domain.domain' }),
    noise: node('random-potential', { domain: 'domain.domain' }),
    clean: node('curl', { potential: 'noise.potential' }),
    step: node('substep'),
  };
  const pushing = (velocity) => node('add-force', { velocity, dt: 'step.dt' });
  const advecting = (velocity) => node('advect-field', { field: velocity, velocity, dt: 'step.dt' });
  const projecting = (velocity) =>
    node('group', { velocity, open: 'fractions.open', dt: 'step.dt' }, { group: 'projection', version: 1 });
  const loop = (first, nodes, last) =>
    graphOf({
      ...flow,
      sim: node('simulation', { u: first }),
      ...nodes,
      end: simulationEnd({ u: last, dt: 'step.dt' }),
    });
  /** What is known of a wire, which a node then wants. */
  async function known(nodes, wire, from = library) {
    const trace = await traced(loop('rest.velocity', { ...nodes, use: advecting(wire) }, 'use.field'), from);
    return describeWires(trace, factRules).get(wire);
  }

  test('go round the Simulation zone, where a state that never changes keeps its first', async () => {
    const carry = { carry: advecting('sim.u') };
    const projected = {
      ...carry,
      project: projecting('carry.field'),
      fill: node('extrapolate', { field: 'project.velocity' }),
    };
    expect(await brief(loop('rest.velocity', projected, 'fill.field'))).toEqual([]);
    expect(await brief(loop('clean.velocity', carry, 'carry.field'))).toEqual(['carry divergence-free']);
    const fading = loop('clean.velocity', { fade: node('fade', { field: 'sim.u', dt: 'step.dt' }) }, 'fade.field');
    expect(describeWires(await traced(fading), factRules).get('fade.field')).toBe(
      'It is divergence-free, and extrapolated.',
    );
  });

  test('hold after a Switch or a Repeat zone only if they do on every way', async () => {
    const choosing = (case1) => ({
      push: pushing('clean.velocity'),
      late: math('a > 1', { a: 'sim.time' }),
      pick: node('switch', { index: 'late.number', case0: 'clean.velocity', case1 }),
    });
    expect(await known(choosing('clean.velocity'), 'pick.value')).toBe('It is divergence-free, and extrapolated.');
    expect(await known(choosing('push.velocity'), 'pick.value')).toMatch(/^It is not divergence-free after "push"/);
    expect(await known(choosing('rest.velocity'), 'pick.value')).toBe('It is extrapolated.');
    const repeating = (body, u) => ({
      again: node('repeat', { u: 'clean.velocity' }),
      body,
      done: repeatEnd('again', { u }),
    });
    const fade = node('fade', { field: 'again.u', dt: 'step.dt' });
    expect(await known(repeating(fade, 'body.field'), 'done.u')).toMatch(/^It is divergence-free/);
    expect(await known(repeating(pushing('again.u'), 'body.velocity'), 'done.u')).toMatch(
      /not divergence-free after "body"/,
    );
  });

  test('no layers extrapolate nothing, and a compressible solve promises nothing', async () => {
    const nodes = {
      project: projecting('rest.velocity'),
      fill: node('extrapolate', { field: 'project.velocity', layers: 0 }),
    };
    expect(await known(nodes, 'fill.field')).toBe('It is divergence-free, and not extrapolated after "project/apply".');
    const wires = [...describeWires(await traced(small('melt-and-set')), factRules)];
    expect(wires.find(([path]) => path.endsWith('/project.velocity'))[1]).not.toContain('divergence');
  });

  test('viscosity that no projection follows gets a note, though nothing is advected', async () => {
    const thick = { thick: node('explicit-viscosity', { velocity: 'sim.u', dt: 'step.dt' }) };
    expect(await brief(loop('rest.velocity', thick, 'thick.velocity'))).toEqual(['thick divergence-free']);
    expect(
      await brief(loop('rest.velocity', { ...thick, project: projecting('thick.velocity') }, 'project.velocity')),
    ).toEqual([]);
  });

  test("a node of one's own declares them, or else leaves them unknown", async () => {
    const nodes = { ...library, nodes: new Map(library.nodes) };
    const add = (type, declared) =>
      addOwnNode(
        nodes,
        {
          type,
          label: type,
          help: '',
          inputs: { u: { kind: 'FaceField' } },
          outputs: { u: { kind: 'FaceField', ...declared } },
          build: (recorder, { u }) => ({
            u: { ...u, values: recorder.kernel({ source: '', over: u.values.set, write: { u: u.values.type } }).u },
          }),
        },
        'Test',
      );
    add('mute', {});
    add('spoiler', { spoils: ['divergence-free'], keeps: 'u' });
    expect(() => add('lost', { keeps: 'v' })).toThrow(/keeps "v", which is no input/);
    const through = (type) => known({ mine: node(type, { u: 'clean.velocity' }) }, 'mine.u', nodes);
    expect(await through('mute')).toBe('It is extrapolated.');
    expect(await through('spoiler')).toMatch(/not divergence-free after "mine"/);
  });

  test('are declared by inputs that exist, and their remedies name nodes and groups that do', () => {
    for (const { type, inputs, outputs } of library.nodes.values()) {
      for (const { keeps, unless, madeUpBy = {} } of [inputs, outputs].flatMap(Object.values))
        for (const name of [keeps ?? [], unless ?? [], Object.values(madeUpBy)].flat())
          expect(inputs, type).toHaveProperty(name);
    }
    const groups = [...library.groups.values()].flatMap((versions) => [...versions.values()]);
    const titles = [...groups.map(({ title }) => title), ...[...library.nodes.values()].map(({ label }) => label)];
    const named = Object.values(factRules).flatMap(({ remedy }) => remedy.match(/[A-Z]\w+( [A-Z]\w+)*/g));
    expect(titles).toEqual(expect.arrayContaining(named));
  });
});

test('check and run print a note, which is no warning and no failure', () => {
  const graph = bypassing(small('lid-cavity', { resolution: 8 }), 'solve/project');
  const { sluice, text } = folderWith({ 'g.json': JSON.stringify(graph) });
  const note = /^Note: Node "solve\/apply": .*no projection follows before "advect" uses it.* Add a Projection group/m;
  for (const line of ['check g.json --json', 'run g.json --frames 0 --json']) {
    const { status, stdout, stderr } = sluice(line);
    expect([status, JSON.parse(stdout).warnings, stderr]).toEqual([0, [], expect.stringMatching(note)]);
  }
  expect(text('nodes pressure-apply')).toMatch(/Gives: divergence-free.* Spoils: extrapolated/);
});
