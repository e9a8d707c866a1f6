import { type Code, constant, int, own } from '../../src/data/code.ts';
import { type Data, type ElementType, vectorType } from '../../src/data/data.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import type { CutCells, Pieces } from '../coupling/wires.ts';
import type { Entries } from '../touch/dual.ts';
import type { Solids } from '../viscous/solids.ts';
import { stressTypes } from './wires.ts';

const module = 'monolith/stress_cells';

/** The pieces of one kind of solid in one family of stress cells. */
export interface Wetted {
  readonly block: 'normal' | 'shear';
  readonly pieces: Pieces;
  /** The pieces' areas, made to close their cells. Zero where there is no stress. */
  readonly areas: Data;
  readonly family: { readonly edge: ReturnType<typeof constant>; readonly is_shear: boolean };
}

/** See kernels/monolith/stress_cells.wesl. */
export interface StressCells {
  readonly give: Data;
  readonly sides: Data;
  /** A bit for each family that has a stress at the site. */
  readonly activity: Data;
  readonly compliance: Entries;
  /** The rates of strain that the walls' motion adds. */
  readonly walls: Entries;
  readonly wetted: readonly Wetted[];
}

/** `stiffness` is viscosity dt / (density dx²), and `liquid` the pressure system's cut cells. */
export function stressCells(
  recorder: Recorder,
  cut: CutCells,
  liquid: Code,
  solids: Solids,
  stiffness: Data,
): StressCells {
  const { domain } = cut;
  const { dim, nodes: over } = domain;
  const [vector, types] = [vectorType(dim), stressTypes(dim)];
  const { give } = recorder.kernel({
    module,
    entry: 'weigh_faces',
    over,
    args: { cut: liquid },
    write: { give: vector },
  });
  const common = { domain: domain.code, cut: liquid, distance: solids.distance, velocity: solids.velocity, stiffness };
  const wetted: Wetted[] = [];

  /** Weighs the cells that are moved along `axes`, and closes them with the solids' pieces. */
  const weigh = <Name extends string>(
    edge: number,
    axes: number[],
    write: Record<Name | 'activity', ElementType | Data>,
  ) => {
    const { pieces: all, covered } = axes.length ? cut.staggered(axes) : cut;
    const extent = int(...domain.cells.shape.slice(0, dim).map((count, axis) => count + Number(axes.includes(axis))));
    const family = { edge: constant(edge), is_shear: edge >= 0 };
    const totals = all.reduce(
      (before, { byCell, area }) =>
        recorder.kernel({
          module: 'monolith/stress_pieces',
          entry: 'add_up',
          over,
          args: { extent, pieces: byCell, areas: area },
          write: before,
        }),
      { net: recorder.zeros(vector, over, covered), area: recorder.zeros('f32', over, covered) },
    );
    const { gap, ...results } = recorder.kernel<Name | 'activity' | 'gap'>({
      module,
      entry: edge < 0 ? 'weigh_cell' : 'weigh_edge',
      over,
      args: {
        ...common,
        covered,
        ...(edge >= 0 && { edge: family.edge, give, traits: solids.traits, area: own(totals.area) }),
      },
      write: { ...write, gap: vector },
    });
    const weighed = results as Record<Name | 'activity', Data>;
    for (const pieces of all) {
      const { closed } = recorder.kernel({
        module: 'monolith/stress_pieces',
        entry: 'close',
        over: pieces,
        args: {
          ...family,
          ...totals,
          extent,
          gap,
          activity: weighed.activity,
          cell: own(pieces.cell),
          piece: own(pieces.area),
        },
        write: { closed: vector },
      });
      wetted.push({ block: edge < 0 ? 'normal' : 'shear', pieces, areas: closed, family });
    }
    return weighed;
  };

  const normal = weigh(-1, [], { activity: 'u32', walls: types.normal, compliance: types.normal });
  const planes =
    dim === 3
      ? [
          [1, 2],
          [0, 2],
          [0, 1],
        ]
      : [[0, 1]];
  const blank = (type: ElementType): Data => recorder.zeros(type, over, give);
  const shear = planes.reduce((before, axes, edge) => weigh(edge, axes, before), {
    activity: normal.activity,
    sides: blank(`array<f32, ${4 * planes.length}>`),
    walls: blank(types.shear),
    compliance: blank(types.shear),
  });
  return {
    give,
    sides: shear.sides,
    activity: shear.activity,
    compliance: { normal: normal.compliance, shear: shear.compliance },
    walls: { normal: normal.walls, shear: shear.walls },
    wetted,
  };
}
