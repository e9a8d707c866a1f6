// The exact solution of the Riemann problem of an ideal gas (Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, chapter 4).

export interface Primitive {
  readonly density: number;
  readonly speed: number;
  readonly pressure: number;
}

const GAMMA = 1.4;

export const SOD = [
  { density: 1, speed: 0, pressure: 1 },
  { density: 0.125, speed: 0, pressure: 0.1 },
] as const;

const soundOf = ({ density, pressure }: Primitive) => Math.sqrt((GAMMA * pressure) / density);

/** The speed that a gas gains, away from the wave's source, when a shock or a fan takes it to a pressure. */
export function speedGained(gas: Primitive, pressure: number): number {
  if (pressure <= gas.pressure)
    return ((2 * soundOf(gas)) / (GAMMA - 1)) * ((pressure / gas.pressure) ** ((GAMMA - 1) / (2 * GAMMA)) - 1);
  const massFlux = Math.sqrt((gas.density * ((GAMMA + 1) * pressure + (GAMMA - 1) * gas.pressure)) / 2);
  return (pressure - gas.pressure) / massFlux;
}

/** Where a rising function of the pressure is zero. */
export function pressureWhere(excess: (pressure: number) => number): number {
  let [low, high] = [0, 1e6];
  for (let pass = 0; pass < 100; pass++) {
    const middle = (low + high) / 2;
    [low, high] = excess(middle) > 0 ? [low, middle] : [middle, high];
  }
  return low;
}

export function contactOf(left: Primitive, right: Primitive): { pressure: number; speed: number } {
  const pressure = pressureWhere((p) => speedGained(left, p) + speedGained(right, p) + right.speed - left.speed);
  return { pressure, speed: right.speed + speedGained(right, pressure) };
}

const mirrored = (gas: Primitive): Primitive => ({ ...gas, speed: -gas.speed });

/** The state at x / t = `ray`. */
export function exactAt(left: Primitive, right: Primitive, ray: number): Primitive {
  const { pressure, speed } = contactOf(left, right);
  if (ray < speed) return mirrored(rightOfContact(mirrored(left), pressure, -speed, -ray));
  return rightOfContact(right, pressure, speed, ray);
}

function rightOfContact(gas: Primitive, pressure: number, speed: number, ray: number): Primitive {
  const [ratio, sound] = [pressure / gas.pressure, soundOf(gas)];
  if (ratio > 1) {
    const density = (gas.density * ((GAMMA + 1) * ratio + GAMMA - 1)) / ((GAMMA - 1) * ratio + GAMMA + 1);
    const shock = (density * speed - gas.density * gas.speed) / (density - gas.density);
    return ray > shock ? gas : { density, speed, pressure };
  }
  const inFan = gas.speed + (2 * (ray - gas.speed - sound)) / (GAMMA + 1);
  const flow = Math.min(Math.max(inFan, speed), gas.speed);
  const cooling = 1 + ((GAMMA - 1) * (flow - gas.speed)) / (2 * sound);
  return {
    density: gas.density * cooling ** (2 / (GAMMA - 1)),
    speed: flow,
    pressure: gas.pressure * cooling ** ((2 * GAMMA) / (GAMMA - 1)),
  };
}
