// What duel.js uses from the untyped scripts.

interface DuelPane {
  element: HTMLElement;
  draw(step: number): void;
}

declare function unpack(packed: string): Promise<object>;
declare function indexTrace(trace: object): object;
declare function graphPane(model: object): DuelPane;
declare function treePane(model: object, jump: (step: number) => void): DuelPane;
declare function drawAll(root: Element, views: DuelPane[], step: number): void;
declare function codePane(model: object): { legend: HTMLElement };
