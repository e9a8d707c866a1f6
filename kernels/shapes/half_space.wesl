import package::lib::space::{from_3d, unit_or_zero};

const TURN = 6.28318530718;

fn distance_to(point: vec3f) -> f32 {
  let local = from_3d(point - args::centre());
  let phase = local.x / args::wavelength();
  return dot(local, unit_or_zero(from_3d(args::normal()))) - args::ripple() * cos(TURN * (phase - round(phase)));
}

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
