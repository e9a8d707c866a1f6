import type { OwnFields } from './format.ts';
import type { Slot } from './slots.ts';

// The little of LiteGraph that Sluice uses. The host brings the library itself.

export interface HostWidget {
  readonly type: string;
  readonly name: string;
  value: unknown;
  disabled?: boolean;
}

export interface HostNode {
  id: number;
  type: string;
  pos: [number, number];
  size: [number, number];
  graph?: HostGraph | null;
  inputs?: { name: string; link: number | null }[];
  outputs?: { name: string }[];
  widgets?: HostWidget[];
  properties: Record<string, unknown>;
  sluice: OwnFields;
  addInput(name: string, type: Slot['type']): void;
  addOutput(name: string, type: Slot['type']): void;
  addWidget(type: string, name: string, value: unknown, onChange: (value: never) => void, options: object): HostWidget;
  computeSize(): [number, number];
  setSize(size: [number, number]): void;
  setProperty(name: string, value: unknown): void;
  setDirtyCanvas(foreground: boolean, background: boolean): void;
}

export interface HostGraph {
  links: Record<number, { origin_id: number; origin_slot: number } | undefined>;
  getNodeById(id: number | string): HostNode | null;
  findNodesByType(type: string): HostNode[];
  configure(data: object): void;
  serialize(): object;
}

export interface HostLiteGraph {
  registerNodeType(type: string, nodeClass: new () => object): void;
}
