import { FaceFieldWire, LevelSetWire } from '../../src/data/fields.ts';
import { socket } from '../../src/eval/node.ts';

export const massInput = socket(FaceFieldWire, 'From Classify Cells.', { unit: 'kg' });
export const openInput = socket(FaceFieldWire, 'From Classify Cells.', { unit: '1' });
export const interiorInput = socket(LevelSetWire, 'From Classify Cells.');
