#!/usr/bin/env node
// The installed command. A checkout runs start.mjs, which builds what it needs first.
import { launch } from './lib/launch.mjs';

launch((tasks) => tasks.runPackaged());
