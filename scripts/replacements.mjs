import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('replacements', 'tests/replacements/main.ts'));
