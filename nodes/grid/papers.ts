export const FLUID_BOOK = 'Bridson, Fluid Simulation for Computer Graphics, 2015';
