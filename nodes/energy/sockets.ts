import { ActiveSetWire, ConstraintsWire } from '../../src/data/constraints.ts';
import { EnergyWire } from '../../src/data/energy.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { optional, socket } from '../../src/eval/node.ts';

export const OPTIMIZATION_PAPER =
  'Gast, Schroeder, Stomakhin, Jiang and Teran, Optimization Integrator for Large Time Steps, 2015';

export const PROXY_THESIS = 'Xie, A Contact Proxy Splitting Method for Lagrangian Solid-Fluid Coupling, 2023';

export const potentialInput = optional(EnergyWire, 'P. Unwired, nothing is added.');
export const energyInput = (...needs: string[]) => socket(EnergyWire, 'What is minimised.', { needs });
export const otherTermsInput = optional(EnergyWire, 'Terms to add to.');
export const energyOutput = { energy: socket(EnergyWire, 'With this term.') };
export const stateInput = socket(UnknownsWire, 'A displacement that breaks no constraint.', { unit: 'm' });
export const gradientInput = socket(UnknownsWire, "The energy's gradient there.", { unit: 'N' });
export const constraintsInput = optional(ConstraintsWire, 'From Grid Collide.');
export const activeInput = optional(ActiveSetWire, 'From Active Set.');
