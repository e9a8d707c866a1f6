// Turns what Grid Collide did to a node's trial velocity into the terms of the global step.
import package::lib::space::IVec;

// A node that all but sticks would otherwise have no bound on its drag.
const MOST_DRAG = 1e4;

fn main(site: IVec) {
  let held = args::held();
  let start = args::velocity() + held * (args::collided() - args::velocity());
  let stopped = args::collided() - args::trial();
  let braking = stopped - held * stopped;
  let relative = args::collided() - args::solid();
  let sliding = length(relative - held * relative);
  // Friction acts as the drag that gives it at this speed, so it can slow a node but never turn it back.
  let drag = length(braking) / max(sliding, length(braking) / MOST_DRAG + 1e-20);
  args::set_start(start);
  args::set_drag(args::diagonal() * drag);
  args::set_friction(args::diagonal() * (braking + drag * (args::collided() - start)));
}
