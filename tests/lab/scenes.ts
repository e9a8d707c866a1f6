import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { edited, withSettings } from '../scenes/scene.ts';
import { node } from '../support/graphs.ts';
import { start } from '../support/running.ts';

export const preset = (name, settings = {}) => withSettings(presets.get(name), settings);

export const run = (graph, options = {}) => start(graph, { library, ...options });

/** A small falling jelly, with a WGSL node `mpm/planted` between G2P and Update Deformation. */
export const jellyWith = (code, settings = {}) =>
  edited(preset('mpm-drop', { dim: 2, resolution: 16, ...settings }), (editor) => {
    const step = editor.inside('mpm');
    step.add('planted', node('wgsl', { code, particles: 'g2p.particles', dt: 'substep.dt' }));
    step.link('planted.particles', 'deform.particles');
  });

/** Particle 37 is divided by zero from 0.05 s on, which is in frame 2. */
export const DIVISION = 'velocity /= select(1.0, f32(id) - 37.0, time > 0.05 && id == 37u);';
