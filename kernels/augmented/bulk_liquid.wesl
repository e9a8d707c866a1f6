// ψ = λ/2 (J - 1)²

fn kept(dilation: f32) -> f32 { return dilation; }

fn energy(dilation: f32) -> f32 { return 0.5 * gradient(dilation) * dilation; }

fn gradient(dilation: f32) -> f32 { return args::lambda() * dilation; }

fn hessian(dilation: f32) -> f32 { return args::lambda(); }
