// A solid's law with a share of λ taken out. The shear part has the same μ and no bulk modulus, so a blend changes λ alone.
import package::lib::space::{DIM, Mat, Vec};

fn blend() -> f32 {
  let rest = args::law::hessian(Vec());
  let lambda = max(rest[0].y, 0.0);
  let bulk = lambda + (rest[0].x - rest[0].y) / f32(DIM);
  return args::share() * lambda / max(bulk, 1e-30);
}

fn energy(e: Vec) -> f32 {
  let whole = args::law::energy(e);
  let shear = args::shear::energy(e);
  let worst = max(whole, shear);
  return select(mix(whole, shear, blend()), worst, worst >= package::materials::linearised::INFEASIBLE);
}

fn gradient(e: Vec) -> Vec { return mix(args::law::gradient(e), args::shear::gradient(e), blend()); }

fn hessian(e: Vec) -> Mat { return (1.0 - blend()) * args::law::hessian(e) + blend() * args::shear::hessian(e); }
