export const OCTREE_PAPERS =
  'Goldade, Wang, Aanjaneya and Batty, An Adaptive Variational Finite Difference Framework for Efficient Symmetric Octree Viscosity, 2019; Goldade, Efficient Liquid Animation, 2021';
export const QUADTREE_PAPER = 'Wang, Viscous Liquid Animation with Spatially Adaptive Grids, 2017';
