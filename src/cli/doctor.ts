import { openGpu } from '../gpu/node-adapter.ts';
import { searchAndRemember } from './adapter/choice.ts';
import { cacheFolder } from './adapter/machine.ts';
import { type Attempt, adapterOf, describe, SOURCE_NAMES } from './adapter/search.ts';

const LIMITS = [
  'maxBufferSize',
  'maxStorageBufferBindingSize',
  'maxStorageBuffersPerShaderStage',
  'maxComputeWorkgroupsPerDimension',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupStorageSize',
  'maxTextureDimension2D',
] as const;

interface Report {
  readonly node: string;
  readonly platform: string;
  readonly cache: string;
  readonly attempts: readonly Attempt[];
  readonly adapter: string | null;
  readonly software: boolean | null;
  readonly limits: Record<string, number> | null;
}

/** Searches for an adapter afresh and reports on it. The exit code is 0 if one works, else 1. */
export async function doctor(options: { json?: boolean } = {}): Promise<number> {
  const attempts = await searchAndRemember();
  const gpu = adapterOf(attempts) && (await openGpu());
  const report: Report = {
    node: process.versions.node,
    platform: `${process.platform} ${process.arch}`,
    cache: cacheFolder(),
    attempts,
    adapter: gpu?.name ?? null,
    software: gpu?.software ?? null,
    limits: gpu ? Object.fromEntries(LIMITS.map((limit) => [limit, gpu.device.limits[limit]])) : null,
  };
  gpu?.device.destroy();
  console.log(options.json ? JSON.stringify(report, null, 2) : asText(report));
  return gpu ? 0 : 1;
}

function asText({ node, platform, cache, attempts, adapter, software, limits }: Report): string {
  const sources = SOURCE_NAMES.map((source) => {
    const attempt = attempts.find((tried) => tried.source === source);
    return attempt ? describe(attempt) : `  ${source.padEnd(13)}not tried`;
  });
  const setting = process.env.SLUICE_ADAPTER ? ` (SLUICE_ADAPTER=${process.env.SLUICE_ADAPTER})` : '';
  const verdict = limits
    ? [
        `Running on ${adapter} (${software ? 'software' : 'hardware'}), with these limits:`,
        ...Object.entries(limits).map(([limit, value]) => `  ${limit.padEnd(36)}${value.toLocaleString('en-US')}`),
      ]
    : ['No adapter works. Any one remedy above is enough.'];
  const header = [`Node ${node} on ${platform}`, `Cache: ${cache}`];
  return [...header, '', `Adapters, best first${setting}:`, ...sources, '', ...verdict].join('\n');
}
