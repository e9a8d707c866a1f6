import type { Case } from '../harness/check.ts';

export const SPLINES = ['linear', 'quadratic', 'cubic'];

/** APIC with each spline, in 2D and 3D. */
export const everySpline: Case[] = [2, 3].flatMap((dim) =>
  SPLINES.map((spline) => ({ name: `${dim}D, APIC, ${spline}`, set: { dim, spline } })),
);
