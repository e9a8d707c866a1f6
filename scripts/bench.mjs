import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('bench', 'tests/bench/main.ts'));
