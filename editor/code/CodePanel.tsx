import { sentence } from '../engine/fault-text.ts';
import './code.css';
import type { EditorView } from '@codemirror/view';
import { useEffect, useMemo, useRef, useState } from 'react';
import { own } from '../../src/graph/schema.ts';
import { signatureOf } from '../../src/graph/signature.ts';
import { levelAt, type OpenLevel } from '../document/place.ts';
import { edit, reveal, useActiveNode, useDocument, useOpenLevel } from '../document/store.ts';
import { useEngine } from '../engine/state.ts';
import { refusalOf } from '../inspector/attempt.ts';
import { useWholeLibrary } from '../library/whole-library.ts';
import { keysText } from '../ui/commands.ts';
import { createCodeEditor, showFault } from './code-editor.ts';
import { codeNodes, codeParam } from './code-nodes.ts';

const TYPING_PAUSE_MS = 400;

export default function CodePanel() {
  const isReady = useWholeLibrary();
  const [place, id, opened] = [useOpenLevel(), useActiveNode(), useDocument((state) => state.opened)];
  const name = id === undefined ? undefined : codeParam(id, place);
  const paths = useMemo(() => codeNodes(place.graph, place.catalog), [place]);
  if (id !== undefined && name !== undefined)
    return <Code key={`${opened} ${place.prefix}${id}`} place={place} id={id} name={name} paths={paths} />;
  const types = [...place.catalog.nodes.values()].filter(({ params }) =>
    Object.values(params).some((decl) => decl.language),
  );
  return (
    <div className="panel">
      <div className="empty code-list">
        {isReady && <p>Add or select a {types.map(({ label }) => label).join(' or ')} node to edit its code here.</p>}
        {paths.map((path) => (
          <button key={path} type="button" className="button" onClick={() => reveal(path)}>
            {path}
          </button>
        ))}
      </div>
    </div>
  );
}

function Code({ place, id, name, paths }: { place: OpenLevel; id: string; name: string; paths: readonly string[] }) {
  const node = place.level.nodes[id];
  const value = own(node.params, name) ?? '';
  const stored = (typeof value === 'string' ? value : JSON.stringify(value)).replace(/\r\n?/g, '\n');
  const path = place.prefix + id;
  const [host, view] = [useRef<HTMLDivElement>(null), useRef<EditorView>(undefined)];
  /** What was typed and is not yet in the document. */
  const unsent = useRef<string>(undefined);
  const [text, setText] = useState(stored);
  const [{ opened }] = useState(useDocument.getState);
  const engineFault = useEngine(({ fault }) => (fault?.node === path ? fault.message : undefined));

  const [apply] = useState(() => (): void => {
    const [code, now] = [unsent.current, useDocument.getState()];
    unsent.current = undefined;
    const { level, prefix } = levelAt(now.graph, place.catalog, place.path);
    if (code === undefined || now.opened !== opened || prefix !== place.prefix || !own(level.nodes, id)) return;
    if ((own(level.nodes[id].params, name) ?? '') === code) return;
    edit('Edit code', (editor) => editor.set(`${id}.${name}`, code), { path: place.path });
  });

  useEffect(() => {
    const change = (code: string): void => {
      unsent.current = code;
      setText(code);
    };
    const editor = createCodeEditor(host.current as HTMLElement, stored, `Code of ${id}`, { change, apply });
    view.current = editor;
    return () => {
      apply();
      editor.destroy();
    };
  }, []);

  // Undo and Redo change the document under the editor.
  useEffect(() => {
    const editor = view.current as EditorView;
    if (unsent.current !== undefined || editor.state.doc.toString() === stored) return;
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: stored } });
    unsent.current = undefined;
  }, [stored]);

  useEffect(() => {
    const check = (): void => {
      const nodes = { [id]: { ...node, params: { ...node.params, [name]: text } } };
      const syntax = refusalOf(() => signatureOf(id, { ...place, level: { nodes } }));
      showFault(
        view.current as EditorView,
        syntax ?? (text === stored && engineFault ? sentence(engineFault) : undefined),
      );
    };
    const timer = setTimeout(check, text === stored ? 0 : TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text, stored, node, engineFault]);

  return (
    <div className="panel">
      <div className="toolbar">
        <select
          className="field"
          aria-label="Node with code"
          value={path}
          onChange={({ target }) => reveal(target.value)}
        >
          {[...new Set([...paths, path])].map((other) => (
            <option key={other}>{other}</option>
          ))}
        </select>
        <span className="spacer" />
        <kbd>{keysText('Ctrl+Enter')}</kbd>
        <button type="button" className="button primary" disabled={text === stored} onClick={apply}>
          Apply
        </button>
      </div>
      <div ref={host} className="code-editor" />
    </div>
  );
}
