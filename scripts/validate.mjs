import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('validate', 'tests/methods/validate.ts'));
