import { expose } from 'comlink';
import { openAdapter } from '../../../src/gpu/browser-adapter.ts';
import { Exports } from '../../export/worker/exports.ts';
import { Lab } from '../../lab/worker/lab.ts';
import { loadPlugins } from '../../library/plugins.ts';
import { Viewer } from '../../viewport/worker/viewer.ts';
import { Panels } from './panels.ts';
import { Session } from './session.ts';

// A plugin that fails here has failed in the page too, which reports it.
const session = new Session(() => loadPlugins().then(openAdapter));
const services = {
  session,
  panels: new Panels(session),
  viewer: new Viewer(session),
  exports: new Exports(session),
  lab: new Lab(session),
};

export type Services = { [Name in keyof typeof services]: (typeof services)[Name] & import('comlink').ProxyMarked };

expose(services);
