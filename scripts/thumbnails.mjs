import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runEntry('thumbnails', 'src/cli/thumbnails.ts'));
