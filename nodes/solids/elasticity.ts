import { type Args, own, uint } from '../../src/data/code.ts';
import { type Data, type ElementType, rows, SINGLE } from '../../src/data/data.ts';
import type { Factor } from '../../src/data/energy.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { SolidMesh } from '../../src/data/solids.ts';
import type { KernelSpec, Recorder } from '../../src/eval/record/recorder.ts';
import { matterOf } from '../materials/binding.ts';
import type { Model } from '../materials/material.ts';
import { rowsIn } from './tables.ts';

/** Which stiffness. `frozen` is that at rest, turned with each element. `root` is the root of the projected one. */
type Stiffness = Readonly<Partial<Record<'projected' | 'frozen' | 'root', boolean>>>;

/** The finite elements of a mesh. Arrays of motion and force are over its vertices, and `x` adds to its displacement. */
export class Elasticity {
  constructor(
    private readonly recorder: Recorder,
    private readonly mesh: SolidMesh,
    /** Linear elasticity, which takes a rotation for a strain. */
    private readonly linear = false,
  ) {}

  gradientOf(motion: Data): Data {
    const { inverse } = this.mesh.elements;
    return this.recorder.shared(
      'element gradient',
      [motion, inverse],
      () => this.overElements('gradient', { motion }, { write: { result: inverse.type } }).result,
    );
  }

  /** F - I. */
  strain(x?: Data): Data {
    const { recorder, mesh } = this;
    const { displacement, rest } = mesh.vertices;
    return recorder.shared('element strain', [displacement, rest, x ?? rest], () => {
      if (x) return this.sum(this.strain(), this.gradientOf(x));
      const moved = this.gradientOf(displacement);
      if (!mesh.hasSheets) return moved;
      const parts = { moved, flat: this.gradientOf(rest), form: mesh.elements.form };
      return recorder.compute(moved.type, 'moved + f32(form > 0.0) * (flat - package::lib::matrix::identity())', parts);
    });
  }

  sum(a: Data, b: Data): Data {
    return this.recorder.compute(a.type, 'a + b', { a, b });
  }

  /** Each element's energy, and its derivative by F. */
  response(strain: Data): Record<'energy' | 'stress', Data> {
    return this.recorder.shared(`element response ${this.linear}`, [strain, this.mesh.elements.volume], () =>
      this.byMaterial('respond', { strain: own(strain) }, { energy: 'f32', stress: strain.type }),
    );
  }

  /** The energy's gradient, which is minus the force. */
  gradient(x?: Data): Data {
    return this.gathered('spread', { stress: own(this.response(this.strain(x)).stress) });
  }

  /** In the form of kernels/materials/linearised.wesl. */
  tangent(x: Data | undefined, stiffness: Stiffness): Data {
    const strain = this.strain(x);
    const type = `array<f32, ${this.mesh.dim === 3 ? 30 : 13}>` as const;
    return this.recorder.shared(
      `element tangent ${this.linear} ${JSON.stringify(stiffness)}`,
      [strain, this.mesh.elements.volume],
      () => this.byMaterial('tangent', { strain: own(strain), ...stiffness }, { tangent: type }),
    ).tangent;
  }

  product(tangent: Data, motion: Data): Data {
    return this.gathered('stiffen', { tangent: own(tangent), motion });
  }

  /** Near the stiffness's diagonal, in any pose. */
  diagonal(): Data {
    return this.recorder.shared('element diagonal', [this.mesh.elements.volume], () =>
      this.gathered('spread_diagonal', {
        firmness: own(this.byMaterial('firmness', {}, { firmness: 'f32' }).firmness),
      }),
    );
  }

  /** A diagonal above the stiffness, as the elements are strained now. */
  bound(): Data {
    const { firmness } = this.byMaterial('utmost_firmness', { strain: own(this.strain()) }, { firmness: 'f32' });
    return this.gathered('spread_bound', { firmness: own(firmness) });
  }

  /** Of the projected stiffness, or the frozen one, times `scale`. */
  factor(x: Data | undefined, { frozen, scale }: { frozen?: boolean; scale?: Data } = {}): Factor {
    const { dim, vertices, elements } = this.mesh;
    const count = rowsIn(elements.volume);
    const common = { tangent: own(this.tangent(x, { root: true, frozen })), count: uint(count) };
    const scatter = { result: [vertices.rest.type, rows(dim * count, dim)] } as const;
    const scaled = (a: Data, by: string): Data =>
      scale ? this.recorder.compute(a.type, `${by} * a`, { a, scale }) : a;
    return {
      block: 'vertices',
      multiply: (columns) => scaled(this.gathered('factor', { ...common, columns }), 'sqrt(scale)'),
      transposed: (u) =>
        this.overElements('factor_transposed', { ...common, motion: scaled(u, 'sqrt(scale)') }, { scatter }).result,
      diagonal: (weights) =>
        this.overElements('factor_diagonal', { ...common, weights: scaled(weights, 'scale') }, { scatter }).result,
    };
  }

  private overElements<Name extends string>(
    entry: string,
    args: Args,
    results: Pick<KernelSpec<Name>, 'write' | 'scatter'>,
  ): Record<Name, Data> {
    const { corners, inverse } = this.mesh.elements;
    const geometry = {
      corners: 'motion' in args || 'weights' in args ? own(corners) : undefined,
      inverse: own(inverse),
    };
    return this.recorder.kernel({
      module: 'solids/elements',
      entry,
      over: corners.set,
      args: { ...geometry, ...args },
      ...results,
    });
  }

  private gathered(entry: string, args: Args): Data {
    const {
      dim,
      vertices: { rest, span },
      elements,
      incidence,
    } = this.mesh;
    const { pulls } = this.overElements(entry, args, {
      scatter: { pulls: [rest.type, rows(4 * rowsIn(elements.volume), dim)] },
    });
    return this.recorder.kernel({
      module: 'solids/elements',
      entry: 'gather',
      over: rest.set,
      args: { span: own(span), incidence, pulls },
      write: { result: rest.type },
    }).result;
  }

  private byMaterial<Name extends string>(
    entry: string,
    args: Args,
    types: Record<Name, ElementType>,
  ): Record<Name, Data> {
    const { recorder, mesh, linear } = this;
    const { volume, form, material } = mesh.elements;
    // Elements have none of the attributes that a law may read from particles, so each counts as zero.
    const table = { dim: mesh.dim, rows: volume.set, count: recorder.zeros('u32', SINGLE), attributes: {} };
    const matter = matterOf(recorder, table as Particles);
    const results = (mesh.materials as readonly Model[]).reduce<Record<Name, ElementType | Data>>(
      (write, model, number) =>
        recorder.kernel<Name>({
          module: 'solids/respond',
          entry,
          over: volume.set,
          args: {
            ...args,
            law: model.law.code(matter),
            volume: own(volume),
            linear,
            sheets: mesh.hasSheets,
            form: mesh.hasSheets ? own(form) : undefined,
            material: mesh.materials.length > 1 ? own(material) : undefined,
            number,
          },
          write,
        }),
      types,
    );
    return results as Record<Name, Data>;
  }
}
