// ψ = ψ_shear + λ/2 (J - 1)². `bulk` is the fixed corotated law with μ = 0.
import package::lib::space::{Mat, Vec};

fn energy(e: Vec) -> f32 { return args::shear::energy(e) + args::bulk::energy(e); }

fn gradient(e: Vec) -> Vec { return args::shear::gradient(e) + args::bulk::gradient(e); }

fn hessian(e: Vec) -> Mat { return args::shear::hessian(e) + args::bulk::hessian(e); }
