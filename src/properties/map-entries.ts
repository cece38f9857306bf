import { idOf, parseKey, type Path } from "./keys.js";
import { View, type Node } from "./tree.js";

/** How to tell where a map's key ends and its value begins. */
export interface ValueForm {
  /** Whether a value stands here. */
  readonly has: (view: View) => boolean;
  /** If the values are objects, the names of their fields. */
  readonly fields?: readonly string[];
  readonly isScalar?: boolean;
}

/**
 * The entries of a map, in the order and spelling of the lowest source that has each. A key runs on to its value, dots
 * and all, except that an object's key is one segment. In a variable's name, it runs on to the first field.
 */
export function entriesOf(view: View, form: ValueForm): Map<string, View> {
  const { fields, isScalar } = form;
  const found = new Map<string, { readonly name: string; readonly path: Path; readonly nodes: Set<Node> }>();
  /** The nodes that belong to an entry's value, and so cannot begin another. */
  const taken = new Set<Node>();
  const fieldNodes = (nodes: readonly Node[]): Node[] => fields!.flatMap((field) => new View(nodes).child(field).nodes);

  function holdsValue(node: Node): boolean {
    if (!fields) return form.has(new View([node]));
    // A text beside the objects, as in `db.timeout`, is no entry.
    return node.source.variables
      ? fieldNodes([node]).some((one) => !taken.has(one))
      : node.children.size > 0 || node.entry?.text === "";
  }

  function add(node: Node, path: Path): void {
    const name = path.join(node.source.variables && !isScalar ? "-" : ".");
    const id = idOf([name]);
    // `map[a.b]` and `map.a.b` are one entry.
    const spellings = [path, [name], ...(fields ? [] : [parseKey(name)])];
    const nodes = spellings.flatMap(
      (segments) => segments.reduce((outer, segment) => outer.child(segment), view).nodes,
    );
    if (!found.has(id))
      found.set(id, { name, path: node.source.variables && !isScalar ? [name] : path, nodes: new Set() });
    for (const one of nodes) found.get(id)!.nodes.add(one);
    for (const one of fields ? fieldNodes(nodes) : nodes) taken.add(one);
  }

  function search(node: Node, path: Path): void {
    const isEntry = path.length > 0 && !taken.has(node) && holdsValue(node);
    if (isEntry) add(node, path);
    const goesOn = isScalar ?? (!taken.has(node) && (!fields || node.source.variables || path.length === 0));
    for (const child of goesOn ? node.children.values() : []) search(child, [...path, child.name]);
  }

  const lowestFirst = [...view.nodes].reverse().sort((a, b) => Number(a.source.variables) - Number(b.source.variables));
  for (const node of lowestFirst) search(node, []);
  const sources = view.nodes.map(({ source }) => source);
  const byPrecedence = (a: Node, b: Node): number => sources.indexOf(a.source) - sources.indexOf(b.source);
  return new Map(
    [...found.values()].map(({ name, path, nodes }) => [
      name,
      new View([...nodes].sort(byPrecedence), [...view.path, ...path]),
    ]),
  );
}
