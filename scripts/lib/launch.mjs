// An old Node must get as far as the version check, so this file keeps to old syntax and loads the rest later.
import { nodeVersionProblem } from './node-version.mjs';

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** Calls `task` with the tasks module, once Node is known to be recent enough. */
export function launch(task) {
  const problem = nodeVersionProblem(process.versions.node);
  if (problem) return fail(problem);
  import('./tasks.mjs').then(task).catch((error) => fail(error.message));
}
