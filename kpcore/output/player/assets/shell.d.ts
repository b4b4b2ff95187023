// What the typed scripts around the panes use of model.js and dom.js.

type PlayedVertex = { index: number; label: string; name: string; part: number };

/** Sets of vertices are hexadecimal bitsets, left out when empty. */
type PlayedEvent = {
  kind: string;
  line: number;
  node: number;
  clique?: string;
  candidates?: string;
  excluded?: string;
  focus?: string;
  branching?: string;
  hub?: number;
  scores?: [number, number][];
  operations?: string[][];
};

type PlayedNode = {
  parent: number;
  first: number;
  vertex: number;
  label: string;
  depth: number;
  steps: number[];
  children: PlayedNode[];
};

type PlayedTrace = {
  title: string;
  citation: string;
  pseudocode: string[];
  legend?: [string, string][];
  terms?: [string, string][];
  departures?: string[];
  query: { goal: string };
  graph: { parts: string[]; edges: [number, number][] };
  events: PlayedEvent[];
  nodes: PlayedNode[];
  vertices: PlayedVertex[];
  membersOf(hex?: string): PlayedVertex[];
  pathAt(step: number): PlayedNode[];
  stateOf(node: PlayedNode, step: number): PlayedEvent;
  symbol(index: number, depth?: number | string): string | undefined;
};

declare function el(tag: string, attributes?: object, ...children: unknown[]): HTMLElement;
declare function has(hex: string | undefined, vertex: number): boolean;
