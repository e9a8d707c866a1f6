import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('soak', 'tests/soak/main.ts'));
