import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { presets } from '../../graphs/presets.ts';
import { exportPlanner } from '../../nodes/exports.ts';
import { library } from '../../nodes/index.ts';
import { edited } from '../../src/cli/bench/scene.ts';
import { carryOut } from '../../src/cli/run/run.ts';
import { countParticles } from '../../src/cli/start.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { Exporter } from '../../src/export/exporter.ts';
import { parseRequests } from '../../src/export/plan.ts';

const CUBE = { resolution: 64, tank: [1, 1, 1] };
const [FRAMES, TURN] = [24, 6];

function damBreak(device, settings) {
  const graph = edited(presets.get('dam-break'), (editor) => {
    for (const [name, value] of Object.entries(settings)) editor.set(name, value);
  });
  return Simulation.create(device, library, graph);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function inFolder(work) {
  const out = mkdtempSync(join(tmpdir(), 'sluice-bench-'));
  return work(out).finally(() => rmSync(out, { recursive: true }));
}

const runOn = (device, simulation, options) => carryOut({ gpu: { device }, simulation, identity: {} }, options);

/** Two runs take turns. Each turn writes its first frame again and waits for its last, which a whole run does once. */
async function writing(device) {
  const [plain, written] = [await damBreak(device, CUBE), await damBreak(device, CUBE)];
  const seconds = [0, 0];
  await inFolder(async (out) => {
    const options = { out, export: 'ply', overwrite: true };
    for (let frames = 0; frames <= FRAMES; frames += TURN) {
      const turn = [
        await timed(() => runOn(device, plain, { frames })),
        await timed(() => runOn(device, written, { ...options, frames })),
      ];
      // The first turn only compiles.
      if (frames > 0) for (const side of [0, 1]) seconds[side] += turn[side];
    }
  });
  const particles = await countParticles(plain);
  for (const simulation of [plain, written]) simulation.destroy();
  return [
    { particles, 'plain s': seconds[0], 'writing s': seconds[1], 'added %': 100 * (seconds[1] / seconds[0] - 1) },
  ];
}

async function meshing(device) {
  const simulation = await damBreak(device, CUBE);
  const rows = [];
  for (const frame of [1, 8, 16]) {
    while (simulation.frame < frame - 1) await simulation.advance();
    const row = { frame, 'simulating s': await timed(() => simulation.advance()) };
    for (const detail of [1, 2]) {
      const settings = { requests: parseRequests('surface:ply'), meshing: { detail } };
      const exporter = await Exporter.open(simulation, device, exportPlanner, settings);
      const [{ files }] = await exporter.frame();
      row[`detail ${detail}: s`] = await timed(() => exporter.frame());
      row[`detail ${detail}: triangles`] = Number(
        /element face (\d+)/.exec(Buffer.from(files[0].bytes).toString('latin1', 0, 999))[1],
      );
      await exporter.close();
    }
    rows.push(row);
  }
  simulation.destroy();
  return rows;
}

/** The most that the process held in each stretch of a run. */
async function longRun(device) {
  const simulation = await damBreak(device, { resolution: 16, 'view.width': 160, 'view.height': 90 });
  const rows = [200, 400, 600, 800, 1000].map((frame) => ({ 'up to frame': frame, 'process MB': 0, 'GPU MB': 0 }));
  const watch = setInterval(() => {
    const row = rows[Math.max(0, Math.ceil(simulation.frame / 200) - 1)];
    row['process MB'] = Math.max(row['process MB'], process.memoryUsage.rss() / 1e6);
    row['GPU MB'] = simulation.gpuBytes / 1e6;
  }, 50);
  await inFolder((out) => runOn(device, simulation, { out, frames: 1000, export: 'png,ply,obj,vtk,csv' }));
  clearInterval(watch);
  simulation.destroy();
  return rows;
}

export const EXPORT_PARTS = {
  writing: { title: 'Particles and a checkpoint in each of 24 frames of a 64^3 dam break', measure: writing },
  meshing: { title: 'A frame of that dam break, against its surface from particles to a PLY file', measure: meshing },
  long: { title: 'Memory over 1,000 frames of pictures, particles, meshes and checkpoints', measure: longRun },
};
