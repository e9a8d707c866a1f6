import type { Format } from './items.ts';
import { ply } from './ply.ts';

export const FORMATS: Readonly<Record<string, Format>> = { ply };
