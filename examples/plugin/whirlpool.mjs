// A plugin with two nodes. Try it: sluice edit whirlpool.json --plugin whirlpool.mjs

/** @type {import('sluice').NodeDefinition} */
const whirl = {
  type: 'example-whirl',
  label: 'Whirl',
  help: 'Accelerates particles around an upright axis, or in 2D around a point.',
  inputs: {
    particles: { kind: 'Particles', needs: ['velocity'], help: 'The particles.' },
    dt: { kind: 'Number', unit: 's', help: 'The substep.' },
  },
  params: {
    centre: { type: 'vector', default: [0.5, 0.5, 0.5], unit: 'm', help: 'A point of the axis.' },
    strength: { type: 'number', default: 10, unit: '1/s^2', help: 'Acceleration per metre from the axis.' },
  },
  outputs: { particles: { kind: 'Particles', help: 'With the new velocity.' } },
  build(recorder, { particles, dt, centre, strength }) {
    const { position, velocity } = particles.attributes;
    const changed = recorder.kernel({
      source: `
        import package::lib::space::{DIM, from_3d, to_3d};

        fn main(particle: u32) {
          let axis = select(vec3f(0.0, 0.0, 1.0), vec3f(0.0, 1.0, 0.0), DIM == 3);
          let push = args::strength() * cross(axis, to_3d(args::position()) - args::centre());
          args::set_velocity(args::velocity() + args::dt() * from_3d(push));
        }`,
      over: particles,
      args: { position: recorder.own(position), dt: dt.value, centre: centre.value, strength: strength.value },
      write: { velocity },
    });
    return { particles: { ...particles, attributes: { ...particles.attributes, ...changed } } };
  },
};

/** @type {import('sluice').NodeDefinition} */
const topSpeed = {
  type: 'example-top-speed',
  label: 'Top Speed',
  help: 'The speed of the fastest particle.',
  inputs: { particles: { kind: 'Particles', needs: ['velocity'], help: 'The particles.' } },
  outputs: { speed: { kind: 'Number', unit: 'm/s', help: 'The greatest speed.' } },
  build(recorder, { particles }) {
    const { speed } = recorder.kernel({
      source: 'fn main(particle: u32) { args::reduce_speed(length(args::velocity())); }',
      over: particles,
      args: { velocity: recorder.own(particles.attributes.velocity) },
      reduce: { speed: ['f32', 'max'] },
    });
    return { speed: { kind: 'Number', value: speed } };
  },
};

export default [whirl, topSpeed];
