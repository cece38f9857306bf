import { isIndex, parseKey, relaxed, type Path } from "./keys.js";

/** One value of one source. */
export interface Entry {
  readonly path: Path;
  readonly text: string;
  /** For messages: `application.yaml:3`, `the variable DB_URL`. */
  readonly origin: string;
  /** A `${` in it is text and no placeholder. */
  readonly literal?: boolean;
}

export interface Node {
  readonly source: Source;
  /** As first spelt. */
  readonly name: string;
  readonly children: Map<string, Node>;
  entry?: Entry;
}

/** The values of one file, document or option, as a tree. A later entry replaces an earlier one of the same key. */
export class Source {
  readonly root: Node = { source: this, name: "", children: new Map() };

  /** In `variables`, a path is the words of a name, and a segment of a key may span several: `MAIL_MAX_RETRIES`. */
  constructor(
    readonly entries: readonly Entry[],
    readonly variables = false,
  ) {
    for (const entry of entries) {
      let node = this.root;
      for (const name of entry.path) {
        const id = relaxed(name);
        if (!node.children.has(id)) node.children.set(id, { source: this, name, children: new Map() });
        node = node.children.get(id)!;
      }
      node.entry = entry;
    }
  }
}

function descend(node: Node, id: string): Node[] {
  const whole = node.children.get(id);
  const found = whole ? [whole] : [];
  for (let length = 1; node.source.variables && length < id.length; length++) {
    const word = node.children.get(id.slice(0, length));
    if (word) found.push(...descend(word, id.slice(length).replace(/^\./, "")));
  }
  return found;
}

/** One key, and all below it, across sources. The nodes are in order of precedence, highest first. */
export class View {
  constructor(
    readonly nodes: readonly Node[],
    readonly path: Path = [],
  ) {}

  static of(sources: readonly Source[]): View {
    return new View(sources.map(({ root }) => root));
  }

  get entry(): Entry | undefined {
    return this.nodes.find(({ entry }) => entry)?.entry;
  }

  child(segment: string): View {
    const id = relaxed(segment);
    return new View(
      this.nodes.flatMap((node) => descend(node, id)),
      [...this.path, segment],
    );
  }

  /** A key as people write it. An index in brackets looks only into the source that has the list. */
  at(key: string): View {
    const indexes = new Set(key.match(/(?<=\[)\d+(?=\])/g));
    return parseKey(key).reduce<View>(
      (view, segment) => (indexes.has(segment) ? view.list() : view).child(segment),
      this,
    );
  }

  /** Only the highest source that has a list here: a list comes whole. */
  list(): View {
    const owner = this.nodes.find(({ entry, children }) => entry ?? [...children.keys()].some(isIndex));
    return new View(
      this.nodes.filter(({ source }) => source === owner?.source),
      this.path,
    );
  }

  /** Ascending. */
  indexes(): number[] {
    const all = this.nodes.flatMap(({ children }) => [...children.keys()].filter(isIndex).map(Number));
    return [...new Set(all)].sort((a, b) => a - b);
  }
}
