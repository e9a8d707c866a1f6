// ψ = μ |σ - 1|² + λ/2 (Σ(σ - 1))²
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{diagonal, outer, total};

fn gradient(e: Vec) -> Vec { return 2.0 * args::mu() * e + args::lambda() * total(e); }

fn energy(e: Vec) -> f32 { return 0.5 * dot(e, gradient(e)); }

fn hessian(e: Vec) -> Mat { return diagonal(Vec(2.0 * args::mu())) + args::lambda() * outer(Vec(1.0), Vec(1.0)); }
