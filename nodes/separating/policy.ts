import { CellFieldWire } from '../../src/data/fields.ts';
import { socket } from '../../src/eval/node.ts';

export const policySocket = (help: string) => socket(CellFieldWire, help, { unit: '1' });
export const POLICY_HELP = '1 where the liquid lets go of a solid, and else 0.';
