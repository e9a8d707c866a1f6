import { create } from 'zustand';
import type { Point } from '../../src/graph/layout.ts';
import type { Sections } from '../ui/Menu.tsx';
import type { Link } from './board.ts';
import type { Side } from './cards.ts';
import type { Box } from './geometry.ts';

/** One end of a wire whose other end is still to be chosen. */
export interface LooseEnd {
  readonly link: string;
  readonly side: Side;
}

/** What a search is for. */
export type Purpose =
  | { readonly kind: 'add' }
  | { readonly kind: 'wire'; readonly end: LooseEnd }
  | { readonly kind: 'insert'; readonly wire: Link }
  | { readonly kind: 'replace'; readonly id: string };

/** What is under way on the canvas. None of it is in the document until the gesture ends. */
interface Gesture {
  readonly moving?: { readonly ids: ReadonlySet<string>; readonly by: Point; readonly onto?: Link };
  readonly wiring?: {
    readonly end: LooseEnd;
    /** The input that the wire was pulled off. */
    readonly lifted?: string;
    /** The sockets that would take it. */
    readonly fitting: ReadonlySet<string>;
  };
  /** Where the loose wire ends, and why the socket there refuses it. */
  readonly pointer?: { readonly at: Point; readonly onScreen: Point; readonly refusal?: string };
  readonly marquee?: Box;
  readonly search?: { readonly at: Point; readonly onScreen: Point; readonly purpose: Purpose };
  readonly menu?: { readonly onScreen: Point; readonly sections: Sections };
  /** The group node that is being saved to the library. */
  readonly saving?: string;
  /** The frame or note whose text is being typed. */
  readonly writing?: string;
}

export const useGesture = create<Gesture>(() => ({}));
