import type { Data } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import { defineWire } from '../../src/data/wire.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { Regions } from '../regions/regions.ts';

/** A number for each region, in row label - 1. Spare rows hold zero. */
export interface RegionValues {
  readonly kind: 'RegionValues';
  readonly domain: Domain;
  readonly unit: string;
  readonly regions: Regions;
  readonly values: Data;
}

export const RegionValuesWire = defineWire<RegionValues>({ kind: 'RegionValues' });

export const volumesSocket = (help: string) => socket(RegionValuesWire, help, { unit: 'm^3' });

export function regionValues(regions: Regions, values: Data, unit: string): RegionValues {
  return { kind: 'RegionValues', domain: regions.domain, unit, regions, values };
}

/** The regions of the first input, which the others must share. */
export function commonRegions(inputs: Readonly<Record<string, RegionValues | undefined>>): Regions {
  const [[first, { regions }], ...rest] = Object.entries(inputs).filter(([, wire]) => wire) as [string, RegionValues][];
  const odd = rest.find(([, wire]) => wire.regions !== regions)?.[0];
  if (odd)
    throw new InputError(`"${first}" and "${odd}" belong to different regions. Take both from one Label Regions.`);
  return regions;
}
