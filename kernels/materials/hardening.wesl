// exp(ξ (1 - Jp)), times any scale that the model already had.

fn factor() -> f32 {
  // Softening has no cap to speak of: torn snow that kept some strength would stretch like dough.
  var result = exp(clamp(-args::xi() * args::plastic_dilation(), -20.0, args::cap()));
  @if(earlier) result *= args::earlier::factor();
  return result;
}
