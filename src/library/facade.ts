import { library } from '../../nodes/index.ts';
import { InputError } from '../errors.ts';
import type { ReadFile } from '../eval/record/host.ts';
import type { Gpu } from '../gpu/device.ts';
import type * as Api from './api.ts';
import { builtDocument, documentOf, publicGraph, type Source, sourceOf } from './graphs.ts';
import { addOwnNode } from './own-node.ts';
import { Running } from './running.ts';

/** What differs between Node and a page. */
export interface Platform {
  openGpu(): Promise<Gpu>;
  /** A preset or a graph file. */
  load(name: string): Promise<Source>;
  readonly readFile: ReadFile;
}

/** The functions of api.ts. */
export function facadeOn(platform: Platform): Omit<typeof Api, 'InputError' | 'SimulationError'> {
  let shared: Promise<Gpu> | undefined;
  /** Simulations share a device, and so its compiled kernels. One that is lost, or did not open, is asked for again. */
  function gpu(): Promise<Gpu> {
    const forget = (): void => {
      shared = undefined;
    };
    if (!shared) {
      shared = platform.openGpu();
      shared.then(({ device }) => device.lost).then(forget, forget);
    }
    return shared;
  }
  return {
    async loadGraph(source) {
      const name = typeof source === 'string' ? source : source?.href;
      if (typeof name !== 'string')
        throw new InputError("loadGraph takes a preset's name, a path or a URL. For a file's content, use parseGraph.");
      return publicGraph(await platform.load(name));
    },
    parseGraph: (content, { readFile = platform.readFile } = {}) =>
      publicGraph({ graph: documentOf(content), readFile }),
    buildGraph: (describe, { readFile = platform.readFile } = {}) =>
      publicGraph({ graph: builtDocument(describe), readFile }),
    async simulate(graph) {
      const source = sourceOf(graph);
      return Running.start(await gpu(), source);
    },
    registerNode: (definition) => ({ type: addOwnNode(library, definition, 'A call of registerNode').type }),
  };
}
