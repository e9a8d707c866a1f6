import { componentsOf, rows } from '../../data/data.ts';
import { layoutFor } from '../record/ops.ts';
import { threadsOfReduction } from '../record/reduce.ts';
import type { Placement } from './bindings.ts';
import type { Launch } from './shader.ts';
import type { CopyStep } from './steps.ts';
import { ENTRY_OF_ROWS, forEachOfRun, GROUP_ROW, workgroupsFor } from './threads.ts';

// Copies are kernels, because a buffer copy command cannot be gated. A thread copies a run, so that few idle behind a closed gate.

const WORDS_PER_MOVE = 62;

const MOVE_SINGLES = `
@group(0) @binding(0) var<uniform> uniforms: array<vec4u, ${(WORDS_PER_MOVE + 2) / 2}>;
@group(0) @binding(1) var<storage, read_write> singles: array<u32>;
fn word(index: u32) -> u32 { return uniforms[index / 4u][index % 4u]; }
@compute @workgroup_size(1) fn run() {
  if singles[word(0u)] == 0u { return; }
  for (var i = 1u; i <= word(1u); i++) { singles[word(2u * i + 1u)] = singles[word(2u * i)]; }
}`;

const COPY_ARRAY = `
@group(0) @binding(0) var<uniform> uniforms: vec4u;
@group(0) @binding(1) var<storage, read_write> singles: array<u32>;
@group(0) @binding(2) var<storage, read> source: array<vec4u>;
@group(0) @binding(3) var<storage, read_write> copy: array<vec4u>;
${ENTRY_OF_ROWS}
  if singles[uniforms.x] == 0u { return; }
  ${forEachOfRun(GROUP_ROW, 'uniforms.y', 'copy[row] = source[row];')}
}`;

const shaderOf = (main: string): Launch['shader'] => ({ modules: { main }, conditions: {}, dim: 3 });

/** Copies single values that share a gate, in order. */
export function moveLaunches(copies: readonly CopyStep[], gate: number, placement: Placement): Launch[] {
  const pairs = copies.flatMap(({ from, to }) =>
    Array.from({ length: componentsOf(from.type) }, (_, word) => [
      placement.wordOf(from) + word,
      placement.wordOf(to) + word,
    ]),
  );
  return Array.from({ length: Math.ceil(pairs.length / WORDS_PER_MOVE) }, (_, index) => {
    const moves = pairs.slice(index * WORDS_PER_MOVE, (index + 1) * WORDS_PER_MOVE);
    const words = [gate, moves.length, ...moves.flat()];
    const uniforms = Array.from({ length: 2 * WORDS_PER_MOVE + 4 }, (_, word) => words[word] ?? 0);
    return { shader: shaderOf(MOVE_SINGLES), arrays: [], uniforms, workgroups: [1, 1, 1] };
  });
}

export function copyLaunches(copy: CopyStep, gate: number, placement: Placement): Launch[] {
  return layoutFor(copy.from, placement.limits).partBytes.map((bytes, part) => ({
    shader: shaderOf(COPY_ARRAY),
    arrays: [
      { data: copy.from, part, access: 'read' },
      { data: copy.to, part, access: 'write' },
    ],
    uniforms: [gate, bytes / 16],
    copiedBytes: bytes,
    workgroups: workgroupsFor(threadsOfReduction(rows(bytes / 16))),
  }));
}
