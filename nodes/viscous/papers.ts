export const VISCOSITY_PAPERS =
  'Batty and Bridson, Accurate Viscous Free Surfaces for Buckling, Coiling, and Rotating Liquids, 2008; Wang, Viscous Liquid Animation with Spatially Adaptive Grids, 2017';
export const STOKES_PAPERS =
  'Larionov, Batty and Bridson, Variational Stokes: A Unified Pressure-Viscosity Solver for Accurate Viscous Liquids, 2017; Panuelos, Variational Stokes with Polynomial Reduced Fluid Model, 2021';
