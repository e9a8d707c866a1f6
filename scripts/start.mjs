import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('cli', 'src/cli/main.ts', tasks.typedIn('start')));
