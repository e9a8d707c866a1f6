import { expose } from 'comlink';
import { Viewer } from '../../viewport/worker/viewer.ts';
import { Panels } from './panels.ts';
import { Session } from './session.ts';

const session = new Session();
const services = { session, panels: new Panels(session), viewer: new Viewer(session) };

export type Services = { [Name in keyof typeof services]: (typeof services)[Name] & import('comlink').ProxyMarked };

expose(services);
