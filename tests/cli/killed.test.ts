import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomInts } from '../support/running.ts';
import { hashesIn, POURING } from './runs.ts';
import { folderWith, script } from './sluice.ts';

const KILLS = 20;

/** Kills the run, with its child, `delay` milliseconds after it has said where it starts. */
async function killed(cwd, line, delay) {
  const child = spawn(process.execPath, [script, ...line.split(' ')], { cwd, detached: true });
  let said = '';
  const listen = (text) => {
    said += text;
    if (!/frame \d+\./.test(said)) return;
    child.stderr.off('data', listen);
    setTimeout(() => process.kill(-child.pid, 'SIGKILL'), delay);
  };
  child.stderr.on('data', listen);
  const [, signal] = await once(child, 'close');
  expect(signal, said).toBe('SIGKILL');
  return Number(/frame (\d+)\./.exec(said)[1]);
}

test.skipIf(process.platform === 'win32')(
  'a run killed at 20 random moments gives the bits of an unbroken one',
  async () => {
    const { cwd, json } = folderWith({ 'g.json': JSON.stringify(POURING) });
    const line = 'run g.json --export ply,vtk,csv --resume';
    const starts = [];
    let longest = 150;
    for (const share of randomInts(KILLS, 1000)) {
      const frame = await killed(cwd, `${line} --frames 100000 --out broken`, (share / 1000) * longest);
      // A slow machine gets longer, so that kills fall among the frames and not only before them.
      longest *= frame === (starts.at(-1) ?? 0) ? 1.5 : 0.8;
      starts.push(frame);
    }
    expect(new Set(starts).size).toBeGreaterThan(4);
    const survivors = Object.entries(hashesIn(join(cwd, 'broken'))).filter(([name]) => name.startsWith('particles_'));
    const frames = survivors.filter(([name]) => name.endsWith('.ply')).length + 3;
    const [resumed, unbroken] = ['broken', 'whole'].map((out) => json(`${line} --frames ${frames} --out ${out}`));
    expect({ ...resumed, seconds: 0 }).toEqual({ ...unbroken, seconds: 0 });
    const expected = hashesIn(join(cwd, 'whole'));
    expect(expected).toMatchObject(Object.fromEntries(survivors));
    expect(hashesIn(join(cwd, 'broken'))).toEqual(expected);
  },
);
