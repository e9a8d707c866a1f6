import { graphFromJson } from '../src/graph/file.ts';
import type { Graph } from '../src/graph/schema.ts';

const files = import.meta.glob('./presets/*.json', { import: 'default', eager: true });

/** The shipped scenes, by name. */
export const presets: ReadonlyMap<string, Graph> = new Map(
  Object.entries(files).map(([path, json]) => [
    path.slice('./presets/'.length, -'.json'.length),
    graphFromJson(json, path),
  ]),
);
