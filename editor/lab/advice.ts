// Importing this starts the advice, for this worker and each later one.
import { proxy } from 'comlink';
import { withEachWorker } from '../engine/client.ts';
import { type Advice, useEngine } from '../engine/state.ts';
import { labTool } from './tools.ts';

function show(advice: Advice): void {
  if (JSON.stringify(advice) !== JSON.stringify(useEngine.getState().advice)) useEngine.setState({ advice });
}

// The editor works without advice, as it must once the server has stopped.
withEachWorker(() => void labTool('advice').then((tool) => tool.follow(proxy(show)), console.warn));
