import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('manual', 'src/cli/manual/main.ts'));
