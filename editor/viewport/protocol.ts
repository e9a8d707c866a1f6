import type { Stage } from '../../src/view/camera.ts';
import type { Choices, Offer, Quantity } from '../../src/view/picture.ts';
import type { Range } from '../../src/view/ranges.ts';
import type { Colouring } from '../../src/view/scene.ts';

export type Pixel = readonly [number, number];

export interface Colours {
  readonly map?: Colouring['map'];
  readonly range?: Range | 'fit';
}

/** What the user has changed about one picture. */
export interface Look {
  readonly choices?: Partial<Choices>;
  /** By the name in the legend. */
  readonly colours?: Readonly<Record<string, Colours>>;
  readonly axis?: 0 | 1 | 2;
  readonly at?: number;
}

/** What the page wants to see. */
export interface ViewRequest {
  /** In CSS pixels. */
  readonly size: Pixel;
  readonly pixelRatio: number;
  /** The user's camera, with the box that it was set for. Without one, the graph's is followed. */
  readonly held?: Stage;
  readonly wire?: string;
  /** By wire, and under the empty name for the graph's own picture. */
  readonly looks: Readonly<Record<string, Look>>;
  readonly dragging: boolean;
}

export interface Legend extends Quantity {
  readonly map: Colouring['map'];
  readonly range?: Range;
  readonly fitted: boolean;
}

/** A picture, as the controls need to know it. */
export interface Shown {
  /** Its key among the looks. */
  readonly source: string;
  /** With the graph's camera. */
  readonly stage: Stage;
  readonly offer: Offer;
  readonly chosen: Choices;
  readonly axis: 0 | 1 | 2;
  readonly at: number;
  readonly legend?: Legend;
  readonly arrows?: Quantity & { readonly longest?: number; readonly onPlane: boolean };
  /** The state has velocities to stir. */
  readonly stirrable: boolean;
}

export interface ViewReport {
  readonly shown?: Shown;
  /** The displayed wire that the texts are about. */
  readonly wire?: string;
  readonly values: readonly string[];
  readonly note?: string;
  /** About the picture of another run, or of the difference from it. */
  readonly besideNote?: string;
  /** Why the graph's own picture could not be drawn. */
  readonly problem?: string;
}

/** A piece of the pointer's path over the viewport, in CSS pixels. */
export interface Stroke {
  readonly from: Pixel;
  readonly to: Pixel;
  readonly radius: number;
  readonly stage: Stage;
  readonly size: Pixel;
}
