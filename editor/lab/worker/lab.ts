import { proxy } from 'comlink';
import type { Session } from '../../engine/worker/session.ts';

/** Each module's default export is a class, made once from the session. */
const TOOLS = {
  fork: () => import('../fork/worker/tool.ts'),
  convergence: () => import('./convergence.ts'),
  ledger: () => import('../ledger/worker/tool.ts'),
  debugger: () => import('../debugger/worker/tool.ts'),
  advice: () => import('./advice.ts'),
  experiment: () => import('./experiment.ts'),
};

export type ToolName = keyof typeof TOOLS;
export type Tool<Name extends ToolName> = InstanceType<Awaited<ReturnType<(typeof TOOLS)[Name]>>['default']>;

/** The worker's side of the laboratory. A tool is fetched when it is first asked for. */
export class Lab {
  private readonly made = new Map<ToolName, Promise<object>>();

  constructor(private readonly session: Session) {}

  tool(name: ToolName): Promise<object> {
    const tool = this.made.get(name) ?? TOOLS[name]().then(({ default: Made }) => proxy(new Made(this.session)));
    this.made.set(name, tool);
    tool.catch(() => this.made.delete(name));
    return tool;
  }
}
