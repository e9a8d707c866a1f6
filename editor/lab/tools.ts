import type { Remote } from 'comlink';
import { services } from '../engine/client.ts';
import type { Tool, ToolName } from './worker/lab.ts';

const byWorker = new WeakMap<object, Map<ToolName, Promise<unknown>>>();

/** A tool of the laboratory, in the present worker. Do not keep it: the worker is replaced when its device is lost. */
export function labTool<Name extends ToolName>(name: Name): Promise<Remote<Tool<Name>>> {
  const tools = byWorker.get(services()) ?? new Map<ToolName, Promise<unknown>>();
  const tool = tools.get(name) ?? services().lab.tool(name);
  byWorker.set(services(), tools.set(name, tool));
  tool.catch(() => tools.delete(name));
  return tool as Promise<Remote<Tool<Name>>>;
}
