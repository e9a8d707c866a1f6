import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.preparePackage());
