import type { Particles } from '../../../src/data/particles.ts';
import type { GraphEditor } from '../../../src/graph/edits.ts';
import type { ParamValue } from '../../../src/graph/schema.ts';
import type { Start } from '../harness/scene.ts';

/** Makes the material of graphs/checks/material-point.json a library group. */
export function useGroup(editor: GraphEditor, group: string, params: Record<string, ParamValue> = {}): void {
  // Or the replacement would inherit them.
  delete editor.level.nodes.material.params;
  editor.replace('material', { type: 'group', group, version: 1 });
  for (const [name, value] of Object.entries(params)) editor.set(`material.${name}`, value);
}

/** After one step: the energy of the unit cube, and a particle's attributes. Matrices are by columns. */
export async function answerOf(start: Start) {
  const simulation = await start();
  await simulation.advance();
  const reading = await simulation.read<Particles>('end.particles');
  const attribute = async (name: string): Promise<number[]> => {
    const data = reading.value.attributes[name];
    return data ? (await reading.download(data, 1)).map(([value]) => value) : [0];
  };
  return { energy: (await simulation.probes()).elastic, attribute, material: simulation.graph.nodes.material };
}

export const stretchesOf = (deformation: number[]): number[] => [0, 4, 8].map((index) => 1 + deformation[index]);
