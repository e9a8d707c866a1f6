/** What no declaration says of a method. `npm run manual` derives the nodes in its groups, its other presets and its checks. */
export interface Method {
  /** The `method` of its presets, and its folder in tests/methods. */
  readonly id: string;
  readonly title: string;
  /** Authors, title and year. */
  readonly papers: readonly string[];
  /** In docs/. */
  readonly page: string;
  /** The library groups, or else node types, that bring it into a graph. */
  readonly types: readonly string[];
  /** Its main preset: the one to try first, and to profile. */
  readonly preset: string;
  /** The preset in the gallery, where another's thumbnail shows the method better. */
  readonly picture?: string;
  /** In one line. Its page has them all. */
  readonly limits: string;
}

const GOLDADE = 'Goldade, Efficient Liquid Animation, 2021';
const JIANG = 'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015';
const AKBAY = 'Akbay, Improving the Performance of Partitioned Methods for Solid-Fluid Coupling, 2018';
const PANUELOS = 'Panuelos, Variational Stokes with Polynomial Reduced Fluid Model, 2021';
const WANG = 'Wang, Viscous Liquid Animation with Spatially Adaptive Grids, 2017';
const XIE = 'Xie, A Contact Proxy Splitting Method for Lagrangian Solid-Fluid Coupling, 2023';
const ZARIFI = 'Zarifi, Animating Coupling between Inviscid Free-Surface Liquids and Elastic Deformable Bodies, 2017';
const TAKAHASHI = 'Takahashi and Batty, ElastoMonolith, 2022';

/** In the order of the gallery. */
export const METHODS: readonly Method[] = [
  {
    id: 'flip-liquid',
    title: 'FLIP liquid',
    papers: ['Panuelos, Particle-in-cell Method for Incompressible Fluids, 2019'],
    page: 'liquid.md',
    types: ['liquid-step', 'projection'],
    preset: 'dam-break',
    limits: 'Walls hold the liquid by suction, air is a vacuum, and a solid thinner than a cell can leak.',
  },
  {
    id: 'variational-viscosity',
    title: 'Variational viscosity',
    papers: [
      'Batty and Bridson, Accurate Viscous Free Surfaces for Buckling, Coiling, and Rotating Liquids, 2008',
      WANG,
    ],
    page: 'viscosity.md',
    types: ['split-viscosity'],
    preset: 'buckling-jet',
    picture: 'honey-pour',
    limits: 'Folds melt together, and a thread must be about three cells wide.',
  },
  {
    id: 'variational-stokes',
    title: 'Variational Stokes',
    papers: ['Larionov, Batty and Bridson, Variational Stokes, 2017', PANUELOS],
    page: 'viscosity.md',
    types: ['stokes'],
    preset: 'honey-coil',
    limits: 'It is slower than the split solve, and thin, stiff beams take many iterations.',
  },
  {
    id: 'adaptive-viscosity',
    title: 'Viscosity on a tree',
    papers: [GOLDADE, WANG],
    page: 'adaptive-viscosity.md',
    types: ['octree-viscosity', 'quadtree-viscosity'],
    preset: 'collapsing-figure',
    limits: 'Only a deep body gains, and there is no tree for the Stokes solve.',
  },
  {
    id: 'polynomial-regions',
    title: 'Polynomial regions',
    papers: [PANUELOS],
    page: 'polynomial-regions.md',
    types: ['polynomial-stokes', 'polynomial-viscosity'],
    preset: 'tiled-beams',
    limits: 'Tiles save no time against multigrid, and cannot follow a jump in viscosity.',
  },
  {
    id: 'separating-boundaries-lcp',
    title: 'Separating walls',
    papers: [
      'Lai, Chen, Gu, Batty and Wan, Fast and Scalable Solvers for the Fluid Pressure Equations with Separating Solid Boundary Conditions, 2020',
    ],
    page: 'separating-walls.md',
    types: ['separating-projection'],
    preset: 'separating-sphere',
    limits: 'Only cells at a solid can open, and periodic sides are refused.',
  },
  {
    id: 'constraint-bubbles',
    title: 'Trapped air',
    papers: [GOLDADE],
    page: 'constraint-bubbles.md',
    types: ['bubble-projection'],
    preset: 'glugging-bottle',
    limits: 'Air has no weight or spring, and a bubble under about two cells across vanishes.',
  },
  {
    id: 'affine-regions',
    title: 'Two fluids and affine regions',
    papers: [GOLDADE],
    page: 'affine-regions.md',
    types: ['affine-projection', 'two-phase-step'],
    preset: 'affine-splash',
    picture: 'blobs-and-bubble',
    limits: 'Tiles save no time against multigrid. The fluids have no viscosity or surface tension.',
  },
  {
    id: 'wavelet-potentials',
    title: 'Smoke with wavelet potentials',
    papers: ['Lyu, Ren, Cao, Zhu, Wu and Yang, Wavelet Potentials, 2024'],
    page: 'smoke.md',
    types: ['smoke-step'],
    preset: 'smoke-plume',
    limits: 'Recovery is fastest with a power of two of cells along each axis. Smoke is not conserved exactly.',
  },
  {
    id: 'mpm-core',
    title: 'MPM: jelly, snow and sand',
    papers: [JIANG],
    page: 'mpm.md',
    types: ['mpm-step', 'snow', 'sand'],
    preset: 'mpm-drop',
    picture: 'mixed-materials',
    limits: 'All materials share one velocity field, so bodies do not slide while they touch.',
  },
  {
    id: 'apic-transfers',
    title: 'PIC, FLIP and APIC transfers',
    papers: ['Jiang, Schroeder and Teran, An Angular Momentum Conserving Affine-Particle-in-Cell Method, 2017'],
    page: 'mpm.md',
    types: ['p2g', 'g2p', 'spline-weights'],
    preset: 'spinning-disc',
    limits: 'PIC damps spin, and FLIP keeps noise that the grid cannot see.',
  },
  {
    id: 'fem-and-rigid-solids',
    title: 'Elastic and rigid solids',
    papers: [ZARIFI, TAKAHASHI],
    page: 'solids.md',
    types: ['solid-step', 'make-elastic', 'make-rigid'],
    preset: 'solid-stack',
    limits: 'A body does not touch itself, and iterations grow with its stiffness.',
  },
  {
    id: 'optimization-integrator',
    title: 'Optimization integrator',
    papers: ['Gast et al., Optimization Integrator for Large Time Steps, 2015', JIANG],
    page: 'implicit.md',
    types: ['optimization-integrator', 'newton'],
    preset: 'scrambled-cube',
    limits: 'Backward Euler damps bounces, and a stiff body that tumbles is slow.',
  },
  {
    id: 'mpm-lagrangian-forces',
    title: 'Meshes in MPM',
    papers: [JIANG],
    page: 'meshes-in-mpm.md',
    types: ['meshed-mpm-step', 'mesh-to-particles'],
    preset: 'cream-on-cloth',
    limits: 'Contact is no-slip, and begins one or two cells before surfaces touch.',
  },
  {
    id: 'oldroyd-b-mpm',
    title: 'Viscoelastic foam and paste',
    papers: ['Ram, A Material Point Method for Complex Fluids, 2015'],
    page: 'viscoelastic.md',
    types: ['foam', 'paste'],
    preset: 'nozzle',
    picture: 'twisted-sponge',
    limits: 'An implicit step longer than the relaxation time loses viscosity.',
  },
  {
    id: 'silly-rubber',
    title: 'Silly rubber and ADMM',
    papers: ['Fang, Li, Gao and Jiang, Silly Rubber, 2019'],
    page: 'silly-rubber.md',
    types: ['silly-rubber', 'admm-integrator', 'rpic-damping'],
    preset: 'bouncing-putty',
    limits: 'ADMM gains quickly and then crawls. In small scenes explicit steps are quicker.',
  },
  {
    id: 'pom-pom-mpm',
    title: 'Polymers',
    papers: [
      'Su et al., A Unified Second-Order Accurate in Time MPM Formulation for Simulating Viscoelastic Liquids with Phase Change, 2021',
    ],
    page: 'polymers.md',
    types: ['polymer', 'gs4-mpm-step', 'polymer-stokes-step', 'gs4-heat-step'],
    preset: 'polymer-flow',
    picture: 'printing-nozzle',
    limits: 'Plasticity and contact stay of first order, and a thin rope frays without a share of PIC.',
  },
  {
    id: 'augmented-mpm',
    title: 'Augmented MPM and melting',
    papers: ['Stomakhin et al., Augmented MPM for Phase-Change and Varied Materials, 2014'],
    page: 'augmented-mpm.md',
    types: ['augmented-mpm-step', 'heat-step'],
    preset: 'melt-and-set',
    limits: 'Colliders are always sticky, and a step costs far more than an explicit one.',
  },
  {
    id: 'surface-tension-mpm',
    title: 'Surface tension',
    papers: [
      'Chen et al., A Momentum-Conserving Implicit Material Point Method for Surface Tension with Contact Angles and Spatial Gradients, 2021',
    ],
    page: 'surface-tension.md',
    types: ['surface-tension-step'],
    preset: 'wetting-drop',
    limits: 'Tension acts only against air, and small contact angles come out too large on a coarse grid.',
  },
  {
    id: 'power-plastics',
    title: 'Power Plastics',
    papers: ['Qu, Li, Yang, Jiang and de Goes, Power Plastics, 2023'],
    page: 'power-plastics.md',
    types: ['power-step', 'xpbd-integrator', 'bubble-foam'],
    preset: 'bubbles',
    limits: 'A step costs several times one with B-splines. Bubbles neither merge nor split.',
  },
  {
    id: 'sediment-mixture',
    title: 'Sediment in water and wind',
    papers: ['Gao et al., Animating Fluid Sediment Mixture in Particle-Laden Flows, 2018'],
    page: 'sediment.md',
    types: ['mixture-step', 'wind-mixture-step'],
    preset: 'sand-bank',
    limits: 'Sediment feels no buoyancy, and erosion depends on the cell size.',
  },
  {
    id: 'iq-mpm',
    title: 'IQ-MPM',
    papers: [
      'Fang et al., IQ-MPM: An Interface Quadrature Material Point Method for Non-sticky Strongly Two-Way Coupled Nonlinear Solids and Fluids, 2020',
    ],
    page: 'iq-mpm.md',
    types: ['iq-mpm-step'],
    preset: 'jello-ball',
    picture: 'slippery-ball',
    limits: 'The liquid has no viscosity, and an impact gains a few per cent of momentum.',
  },
  {
    id: 'compressible-flow',
    title: 'Gas and shock waves',
    papers: [
      'Cao et al., An Efficient B-Spline Lagrangian/Eulerian Method for Compressible Flow, Shock Waves, and Fracturing Solids, 2022',
    ],
    page: 'gas.md',
    types: ['gas-step', 'gas-solid-step'],
    preset: 'exploding-shell',
    picture: 'mach-3-step',
    limits: 'The gas has no weight or viscosity, and its mass drifts where a solid moves through it.',
  },
  {
    id: 'cut-cell-coupling',
    title: 'Cut-cell coupling',
    papers: [ZARIFI],
    page: 'cut-cell-coupling.md',
    types: ['cut-cell-coupling'],
    preset: 'hanging-beam',
    limits: 'Bodies must be about two cells thick, and the liquid learns of an impact a step late.',
  },
  {
    id: 'partitioned-coupling',
    title: 'Partitioned coupling',
    papers: [AKBAY],
    page: 'partitioned-coupling.md',
    types: ['partitioned-coupling', 'reduced-model-loop', 'under-relaxation-loop'],
    preset: 'cloth-in-jet',
    limits: 'Bodies should move less than a cell in a step, and particles can seep through cloth.',
  },
  {
    id: 'boundary-pressure-projection',
    title: 'Enclosed fluid',
    papers: [AKBAY],
    page: 'enclosed-fluid.md',
    types: ['enclosed-fluid-box', 'enclosed-solid-box'],
    preset: 'inflating-balloon',
    picture: 'hydraulic-press',
    limits: 'A region whose solids rest on a stop keeps the pressure that it arrived with.',
  },
  {
    id: 'elastomonolith',
    title: 'Monolithic coupling',
    papers: [TAKAHASHI],
    page: 'monolithic-coupling.md',
    types: ['monolithic-coupling'],
    preset: 'rubber-bowl',
    picture: 'pinned-sheet',
    limits: 'Bodies must be filled, and iterations grow with stiffness and viscosity.',
  },
  {
    id: 'coupling-ports',
    title: 'Weak and swappable coupling',
    papers: [ZARIFI],
    page: 'coupling.md',
    types: ['weak-coupling', 'any-coupling', 'coupling-system'],
    preset: 'floating-box',
    limits: 'Under weak coupling, a body lighter than the fluid that it drags along blows up.',
  },
  {
    id: 'implicit-sph',
    title: 'Implicit SPH',
    papers: [XIE],
    page: 'sph.md',
    types: ['sph-step'],
    preset: 'sph-dam-break',
    limits: 'The liquid is slightly compressible, spray is damped, and there is one viscosity.',
  },
  {
    id: 'contact-proxy',
    title: 'Barrier contact',
    papers: [XIE],
    page: 'barrier-contact.md',
    types: ['proxy-split', 'three-phase-split', 'joint-contact'],
    preset: 'cloth-of-water',
    picture: 'wrung-cloth',
    limits: "It takes no rigid bodies, and one close pair shortens everyone's Newton step.",
  },
  {
    id: 'partitioned-sph',
    title: 'DFSPH and rigid bodies',
    papers: [AKBAY],
    page: 'dfsph.md',
    types: ['dfsph-step'],
    preset: 'floating-shapes',
    limits: 'Bodies must be rigid, and are slippery. Passes grow with the depth of the liquid.',
  },
  {
    id: 'many-object-fsi',
    title: 'Crowds of bodies',
    papers: ['Tannahill, A Scalable Method for Many Object Fluid-Structure Interaction Simulations, 2021'],
    page: 'crowds.md',
    types: ['crowd-step'],
    preset: 'blood-cells',
    limits: 'Bodies must be at least 3 times as dense as the fluid, and keep about 3 cells apart.',
  },
];
