/**
 * The strongly connected components of a graph, each after those that it points to.
 * This is Tarjan's algorithm on a stack of its own, so that a long chain cannot overflow the call stack.
 */
export function components<T>(nodes: Iterable<T>, successors: (node: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  const open: T[] = [];
  /** A node's position in `open`; `Infinity` once its component is found. */
  const positions = new Map<T, number>();
  const path: { position: number; low: number; next: readonly T[]; at: number }[] = [];

  function enter(node: T): void {
    const position = open.push(node) - 1;
    positions.set(node, position);
    path.push({ position, low: position, next: successors(node), at: 0 });
  }

  for (const root of nodes) {
    if (!positions.has(root)) enter(root);
    for (let frame; (frame = path.at(-1));) {
      if (frame.at < frame.next.length) {
        const successor = frame.next[frame.at++]!;
        const position = positions.get(successor);
        if (position === undefined) enter(successor);
        else frame.low = Math.min(frame.low, position);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
      if (frame.low < frame.position) continue;
      const component = open.splice(frame.position);
      for (const node of component) positions.set(node, Infinity);
      found.push(component);
    }
  }
  return found;
}

/** The component that holds each node. */
export function componentOf<T>(all: readonly T[][]): Map<T, T[]> {
  return new Map(all.flatMap((component) => component.map((node) => [node, component] as const)));
}
