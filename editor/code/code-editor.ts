import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
  WidgetType,
} from '@codemirror/view';
import { wgsl } from '@iizukak/codemirror-lang-wgsl';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.modifier], color: '#c9a0f5' },
  { tag: tags.typeName, color: '#6fd0c0' },
  { tag: [tags.number, tags.bool], color: '#f0b377' },
  { tag: [tags.function(tags.variableName), tags.macroName], color: '#7dbbff' },
  { tag: tags.comment, color: '#8590a0', fontStyle: 'italic' },
  { tag: [tags.operator, tags.punctuation], color: '#a9b2c0' },
]);

class Message extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), {
      className: 'code-error',
      role: 'alert',
      textContent: this.text,
    });
  }
}

const showMessage = StateEffect.define<DecorationSet>();
const messages = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) =>
    effects.find((effect) => effect.is(showMessage))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

interface Handlers {
  change(text: string): void;
  apply(): void;
}

export function createCodeEditor(parent: HTMLElement, doc: string, label: string, handlers: Handlers): EditorView {
  const apply = (): boolean => {
    handlers.apply();
    return true;
  };
  return new EditorView({
    parent,
    doc,
    extensions: [
      [lineNumbers(), history(), bracketMatching(), indentOnInput(), highlightActiveLine(), messages],
      [wgsl(), syntaxHighlighting(colours), EditorView.darkTheme.of(true), EditorView.lineWrapping],
      placeholder('param drag = 1.0;\nvelocity *= exp(-drag * dt);'),
      keymap.of([{ key: 'Mod-Enter', run: apply }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.domEventObservers({ blur: handlers.apply }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && handlers.change(state.doc.toString())),
    ],
  });
}

/** Where a message such as `line 2, column 5: ...` points. Columns count characters, not UTF-16 units. */
function locate(doc: Text, fault: string): Diagnostic | undefined {
  const [, row, column = 1, message] = /^line (\d+)(?:, column (\d+))?: (.*)$/is.exec(fault) ?? [];
  if (!row) return undefined;
  const line = doc.line(Math.max(1, Math.min(Number(row), doc.lines)));
  const before = [...line.text].slice(0, Number(column) - 1).join('').length;
  const word = /^(\w+|.?)/u.exec(line.text.slice(before))?.[0] ?? '';
  return { from: line.from + before, to: line.from + before + word.length, severity: 'error', message };
}

/** Underlines a fault, and writes it under its line. One that names no line goes under the last. */
export function showFault(view: EditorView, fault: string | undefined): void {
  const { doc } = view.state;
  const found = fault === undefined ? undefined : locate(doc, fault);
  const widgets = (fault === undefined ? [] : [fault]).map((text) =>
    Decoration.widget({ widget: new Message(text), block: true, side: 1 }).range(
      doc.lineAt(found?.from ?? doc.length).to,
    ),
  );
  view.dispatch(setDiagnostics(view.state, found ? [found] : []), { effects: showMessage.of(Decoration.set(widgets)) });
}
