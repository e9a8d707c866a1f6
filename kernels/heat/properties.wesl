fn main(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_properties(vec2f(args::capacity(), args::conductivity()));
}
