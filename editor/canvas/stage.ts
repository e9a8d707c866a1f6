import { type BaseSchemes, NodeEditor } from 'rete';
import { AreaExtensions, AreaPlugin, Drag } from 'rete-area-plugin';
import type { Point } from '../../src/graph/layout.ts';
import { type Box, centreOf } from './geometry.ts';

const ZOOM = { min: 0.15, max: 2 };
/** A level that would need less than `least` opens at `instead`. Below `far`, cards show only their titles. */
const READABLE = { least: 0.6, instead: 0.8, far: 0.46 };
const FIT_MARGIN = 18;
const DOT_SPACING = 24;

export interface StageEvents {
  /** The element of each node, whenever one comes or goes. */
  hosts(hosts: ReadonlyMap<string, HTMLElement>): void;
  drag(id: string, to: Point): void;
  drop(id: string): void;
}

export interface View {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

export function startsPan({
  button,
  altKey,
  pointerType,
}: Pick<PointerEvent, 'button' | 'altKey' | 'pointerType'>): boolean {
  return button !== 0 || altKey || pointerType === 'touch';
}

/** Rete's part: pan, zoom, and an element for each node that can be dragged. It follows the document, and decides nothing. */
export class Stage {
  /** For what lies under the nodes. */
  readonly underlay = document.createElement('div');
  /** Where the pointer last was, in the window. */
  pointer: Point | undefined;
  private readonly editor = new NodeEditor<BaseSchemes>();
  private readonly area: AreaPlugin<BaseSchemes>;
  private readonly dots = document.createElement('div');
  private readonly sheet = document.createElement('div');
  private turn: Promise<unknown> = Promise.resolve();
  private held: string | undefined;
  private isFollowing = false;
  private isPressed = false;

  constructor(
    readonly container: HTMLElement,
    private readonly events: StageEvents,
  ) {
    this.dots.className = 'dots';
    container.append(this.dots);
    this.area = new AreaPlugin<BaseSchemes>(container);
    this.editor.use(this.area);
    this.holder.className = 'holder';
    this.sheet.className = 'pan-layer';
    this.sheet.append(this.holder);
    container.append(this.sheet);
    this.holder.append(this.underlay);
    this.area.area.setDragHandler(new Drag({ down: startsPan, move: () => true }));
    AreaExtensions.restrictor(this.area, { scaling: ZOOM });
    this.area.addPipe((signal) => {
      if (signal.type === 'zoom' && signal.data.source === 'dblclick') return undefined;
      if (signal.type === 'zoomed' || signal.type === 'translated') this.showView();
      if (signal.type === 'translated' && this.isPressed) container.classList.add('panning');
      if (signal.type === 'pointerdown') this.isPressed = true;
      if (signal.type === 'pointerup') {
        this.isPressed = false;
        container.classList.remove('panning');
      }
      if (signal.type === 'nodetranslate' && !this.isFollowing && signal.data.id !== this.held) return undefined;
      if (signal.type === 'nodepicked') this.held = signal.data.id;
      if (signal.type === 'nodetranslated' && signal.data.id === this.held && !this.isFollowing)
        events.drag(this.held, [signal.data.position.x, signal.data.position.y]);
      if (signal.type === 'nodedragged') {
        this.held = undefined;
        events.drop(signal.data.id);
      }
      return signal;
    });
  }

  get view(): View {
    return { ...this.area.area.transform };
  }

  set view(view: View) {
    this.area.area.transform.k = view.k;
    void this.area.area.translate(view.x, view.y);
  }

  /** Rete works asynchronously, so changes queue up. */
  follow(positions: ReadonlyMap<string, Point>): void {
    this.turn = this.turn.then(async () => {
      const { editor, area } = this;
      const gone = editor.getNodes().filter(({ id }) => !positions.has(id));
      const added = [...positions.keys()].filter((id) => !area.nodeViews.has(id));
      for (const { id } of gone) await editor.removeNode(id);
      for (const id of added) await editor.addNode({ id });
      this.isFollowing = true;
      for (const [id, [x, y]] of positions) {
        const { position } = area.nodeViews.get(id) ?? {};
        if (id !== this.held && (position?.x !== x || position.y !== y)) await area.translate(id, { x, y });
      }
      this.isFollowing = false;
      if (gone.length || added.length)
        this.events.hosts(new Map([...area.nodeViews].map(([id, { element }]) => [id, element])));
    });
  }

  /** Ends the drag of a node, though the button is still down. */
  letGo(): void {
    this.held = undefined;
  }

  /** From the window's pixels to the graph's. */
  toBoard([x, y]: Point): Point {
    const [{ left, top }, view] = [this.container.getBoundingClientRect(), this.view];
    return [(x - left - view.x) / view.k, (y - top - view.y) / view.k];
  }

  /** The pointer if it is over the canvas, or else the canvas's middle. */
  get aim(): Point {
    const box = this.container.getBoundingClientRect();
    const [x, y] = this.pointer ?? [-1, -1];
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom ? [x, y] : centreOf(box);
  }

  isInView(box: Box): boolean {
    const { left, top, right, bottom } = this.container.getBoundingClientRect();
    const [from, to] = [this.toBoard([left, top]), this.toBoard([right, bottom])];
    return box.right > from[0] && box.left < to[0] && box.bottom > from[1] && box.top < to[1];
  }

  /** Brings a box into view. With `readably`, one that is too large to read shows its left end. */
  fit(box: Box, readably = false): void {
    const { clientWidth, clientHeight } = this.container;
    const scales = [
      (clientWidth - 2 * FIT_MARGIN) / (box.right - box.left),
      (clientHeight - 2 * FIT_MARGIN) / (box.bottom - box.top),
    ];
    const whole = Math.max(ZOOM.min, Math.min(1, ...scales));
    const k = readably && whole < READABLE.least ? READABLE.instead : whole;
    const [x, y] = centreOf(box);
    this.view = {
      k,
      x: Math.round(Math.max(clientWidth / 2 - k * x, FIT_MARGIN - k * box.left)),
      y: Math.round(clientHeight / 2 - k * y),
    };
  }

  destroy(): void {
    this.area.destroy();
    this.container.replaceChildren();
  }

  private get holder(): HTMLElement {
    return this.area.area.content.holder;
  }

  /** The sheet and the dots are layers that pan with no repaint. Rete's own transform would blur such a layer on zooming. */
  private showView(): void {
    const { x, y, k } = this.view;
    this.container.classList.toggle('far', k < READABLE.far);
    this.sheet.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
    this.holder.style.scale = String(k);
    const spacing = DOT_SPACING * k * (k < 0.6 ? 2 : 1);
    this.dots.style.backgroundSize = `${spacing}px ${spacing}px`;
    this.dots.style.transform = `translate(${x % spacing}px, ${y % spacing}px)`;
  }
}
