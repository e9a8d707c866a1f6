// exp(ξ (1 - Jp)), times any scale that the model already had.

fn factor() -> f32 {
  var result = exp(clamp(-args::xi() * args::plastic_dilation(), -args::cap(), args::cap()));
  @if(earlier) result *= args::earlier::factor();
  return result;
}
