import { cloned, editGraph } from './edits.ts';
import type { Graph, ParamDecl } from './schema.ts';
import type { Catalog } from './signature.ts';

/** Of whatever `GraphEditor.set` takes. It throws what setting it would. */
export function declarationOf(graph: Graph, catalog: Catalog, target: string): ParamDecl {
  let found: ParamDecl | undefined;
  editGraph(graph, catalog, (editor) =>
    editor.set(target, (decl) => {
      found = cloned(decl);
      return decl.default;
    }),
  );
  return found as ParamDecl;
}
