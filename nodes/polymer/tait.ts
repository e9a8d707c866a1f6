import { Code } from '../../src/data/code.ts';
import { live, type ValuesOf } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { POM_POM_PAPER } from '../gs4/scheme.ts';
import { densityParam, type Model, parameter } from '../materials/material.ts';

export const TAIT_CITATION = `Batchelor, An Introduction to Fluid Dynamics, 1967; ${POM_POM_PAPER}`;

export const taitParams = {
  density: densityParam,
  soundSpeed: live.number(10, 'At ten times the top speed of the flow, its volume changes by about 1%.', {
    unit: 'm/s',
    above: 0,
  }),
};

export function taitLiquid(recorder: Recorder, { density, soundSpeed }: ValuesOf<typeof taitParams>): Model {
  const varying = { soundSpeed: soundSpeed.value };
  const stiffness = parameter(recorder, 'density * soundSpeed * soundSpeed', varying, { density: density.value });
  return {
    density: density.value,
    kinematics: 'liquid',
    law: { code: (matter) => new Code('polymer/tait', { bulk_modulus: stiffness(matter) }), quickWave: true },
    flowRules: [],
    variable: ['soundSpeed'],
  };
}
