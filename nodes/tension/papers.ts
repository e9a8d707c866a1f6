export const TENSION_PAPER =
  'Chen et al., A Momentum-Conserving Implicit Material Point Method for Surface Tension with Contact Angles and Spatial Gradients, 2021';
