// ψ = K/2 min(J - 1, 0)²: it resists compression, and parts freely.

fn kept(dilation: f32) -> f32 { return min(dilation, 0.0); }

fn energy(dilation: f32) -> f32 { return 0.5 * gradient(dilation) * kept(dilation); }

fn gradient(dilation: f32) -> f32 { return args::bulk_modulus() * kept(dilation); }

fn hessian(dilation: f32) -> f32 { return select(0.0, args::bulk_modulus(), dilation <= 0.0); }

fn wave_modulus(dilation: f32) -> f32 { return args::bulk_modulus(); }
