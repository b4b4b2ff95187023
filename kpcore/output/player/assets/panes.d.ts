// What the typed parts of the panes use from the untyped scripts.

interface PaneVertex {
  index: number;
  label: string;
  name: string;
  part: number;
}

interface PaneNode {
  parent: number;
  first: number;
  last: number;
  vertex: number;
  label: string;
  outcome: string;
  decided: number;
  depth: number;
  leaves: number;
  steps: number[];
}

interface PaneModel {
  vertices: PaneVertex[];
  nodes: PaneNode[];
  events: { node: number }[];
  entered: number[];
  found: number[];
  complete: boolean;
  hidesFuture?: boolean;
  graph: { ids: string[]; parts: string[] };
}

declare function el(tag: string, attributes?: object, ...children: unknown[]): HTMLElement;
declare function countUpTo<T>(list: T[], step: number, stepOf?: (entry: T) => number): number;
declare function sizeOf(stage: Element): [number, number];
declare function afterLayout(element: Element, act: () => void): void;
