// What key.js uses from the untyped scripts.

declare function mountPlayer(
  host: HTMLElement,
  packed: string,
  options: { place: string },
): Promise<() => void>;
