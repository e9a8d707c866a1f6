// One quantity's GS4 update, for a number, a vector or a matrix.

fn advance() {
  @if(base) let found = (args::found() - args::base()) * (1.0 / max(args::span() * args::dt(), 1e-20));
  @if(!base) let found = args::found();
  // A first step has no older rate. It is of first order, and a single such step does not lower the order of a run.
  var rate = found;
  if args::started() > 0.0 { rate = args::old_rate(); }
  let increment = (found - rate) * (1.0 / args::reach());
  args::set_value(args::before() + args::dt() * (rate + args::gain() * increment));
  args::set_rate(rate + increment);
}

fn of_particle(particle: u32) { advance(); }

fn of_site(site: package::lib::space::IVec) { advance(); }
