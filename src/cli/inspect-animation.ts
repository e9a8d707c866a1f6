import { splitRigid, sweepOf } from '../data/rig-survey.ts';
import type { Clip } from '../io/mesh-file.ts';
import type { ImportedMesh } from '../io/read-mesh.ts';
import { rounded } from './print.ts';

interface AnimationMeasures {
  start: number;
  end: number;
  /** Of the box around all poses. */
  min: number[];
  max: number[];
  rigidParts: number;
  deformingTriangles: number;
  clips?: Clip[];
  sequence?: { files: number; first: number; last: number };
}

/** Nothing for a mesh that stands still. */
export function measureAnimation({ rig, triangles, clips, sequence }: ImportedMesh): AnimationMeasures | undefined {
  if (!rig) return undefined;
  const { min, max, typical } = sweepOf(rig, triangles);
  const { rigid, deforming } = splitRigid(rig, typical);
  const files = sequence && {
    files: sequence.length,
    first: sequence[0].number,
    last: sequence[sequence.length - 1].number,
  };
  const { start, end } = rig;
  return {
    start,
    end,
    min,
    max,
    rigidParts: rigid.length,
    deformingTriangles: deforming.length / 3,
    clips,
    sequence: files,
  };
}

export function animationRows(measures: AnimationMeasures): string[][] {
  const { min, max, rigidParts, deformingTriangles, clips = [], sequence } = measures;
  const span = ({ start, end }: Pick<Clip, 'start' | 'end'>): string => `${rounded(start)} to ${rounded(end)} s`;
  const rows = [
    ['animation', `${span(measures)}${sequence ? ' at 24 fps' : ''}`],
    ['rigid parts', String(rigidParts)],
    ['deforming', `${deformingTriangles} triangles`],
    ['size of all poses', max.map((high, axis) => rounded(high - min[axis])).join(', ')],
    ...clips.map((clip) => [
      'clip',
      `${JSON.stringify(clip.name)}, ${span(clip)}${clip.playing ? ', plays by default' : ''}`,
    ]),
  ];
  if (!sequence) return rows;
  const { files, first, last } = sequence;
  const missing = last - first + 1 - files;
  return [
    ...rows,
    ['sequence', `${files} files, numbered ${first} to ${last}${missing ? `, with ${missing} missing` : ''}`],
  ];
}
