import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { startSession } from '../editor/session.ts';

const edited = (graph, change) => editGraph(graph, library, change).graph;
const EDITS = 20;

const smallDamBreak = () =>
  edited(presets.get('dam-break'), (editor) => {
    editor.set('dim', 2);
    editor.set('resolution', 32);
  });

/** The device with a pipeline cache of its own, counting the pipelines that it creates. */
function counting(real) {
  const counter = { created: 0 };
  const get = (_, name) => {
    if (typeof real[name] !== 'function') return real[name];
    return (...args) => {
      if (name.startsWith('createComputePipeline')) counter.created++;
      return real[name](...args);
    };
  };
  return { counter, device: new Proxy({}, { get }) };
}

/**
 * Edits gravity in a playing dam break, at moments spread over a frame, and counts the frames up to the first one that was
 * simulated with it. The step carries the gravity that it used out in its state. The target is two at most.
 */
export async function numberEditSteps(device) {
  const graph = edited(smallDamBreak(), (editor) => {
    editor.add('used', { type: 'math', params: { formula: 'u.y', u: { param: 'gravity' } } });
    editor.graph.nodes.sim.params.used = 0;
    editor.graph.nodes.end.inputs.used = 'used.number';
    editor.add('usedGravity', { type: 'probe', inputs: { value: 'end.used' } });
  });
  const page = await startSession({ device: counting(device).device, name: '', software: true }, graph, {
    playing: true,
  });
  await page.until(({ frame }) => frame >= 3);
  const [steps, seconds] = [[], []];
  for (let edit = 1; edit <= EDITS; edit++) {
    const period = Math.max(page.state.frameSeconds, 1 / page.state.fps);
    await new Promise((resolve) => setTimeout(resolve, (1000 * period * edit) / EDITS));
    const [{ frame }, start, gravity] = [page.state, performance.now(), -8 - edit / 8];
    page.session.update(edited(graph, (editor) => editor.set('gravity', [0, gravity, 0])));
    const shown = await page.until(({ history, frame }) => history.probes.usedGravity[frame] === gravity);
    steps.push(shown.frame - frame);
    seconds.push((performance.now() - start) / 1000);
  }
  await page.session.stop();
  await page.session.use(async (simulation) => simulation.destroy());
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  return [
    { edits: EDITS, 'most steps': Math.max(...steps), 'mean steps': mean(steps), 'mean ms': 1000 * mean(seconds) },
  ];
}

/** The pipelines that each edit of a dam break creates, against those of opening it. */
export async function rewirePipelines(real, first = smallDamBreak()) {
  const { device, counter } = counting(real);
  const rows = [];
  const measure = async (edit, work) => {
    const [before, start] = [counter.created, performance.now()];
    await work();
    await simulation.advance();
    await simulation.probes();
    const created = counter.created - before;
    rows.push({ edit, created, share: created / (rows[0]?.created ?? created), ms: performance.now() - start });
  };
  const change = (edit, how) => measure(edit, () => simulation.update(edited(simulation.graph, how)));
  let simulation: Simulation;
  await measure('open', async () => {
    simulation = await Simulation.create(device, library, first);
  });
  await change('change a number', (editor) => editor.set('gravity', [0, -5, 0]));
  await change('replace the preconditioner', (editor) =>
    editor.inside('liquid').inside('project').replace('multigrid', { type: 'jacobi' }),
  );
  await change('insert a force', (editor) => {
    const liquid = editor.inside('liquid');
    const inputs = { velocity: 'gravity.velocity', dt: 'substep.dt' };
    liquid.add('wind', { type: 'add-force', params: { acceleration: [3, 0, 0] }, inputs });
    liquid.connect('wind.velocity', 'project.velocity');
  });
  await measure('undo both rewires', () => simulation.update(first));
  await change('change the resolution', (editor) => editor.set('resolution', 2 * first.params.resolution.default));
  simulation.destroy();
  return rows;
}
