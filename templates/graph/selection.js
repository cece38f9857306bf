/** The profiles, switches and answers that the controls have chosen, and the conditions that hold under them. */
export class Choice {
  constructor(graph) {
    this.graph = graph;
    this.picked = new Set(graph.profiles.default);
    /** By key, a value or `null` for unset. A key that is absent has what the files give it. */
    this.switches = new Map();
    this.answers = new Set();
  }

  pick(name, isOn) {
    const rivals = this.graph.profiles.oneOf.filter((list) => list.includes(name)).flat();
    for (const other of isOn ? [...rivals, "default"] : [name]) this.picked.delete(other);
    if (isOn) this.picked.add(name);
  }

  profiles() {
    const all = new Set(this.picked);
    const groups = new Map(Object.entries(this.graph.profiles.groups));
    for (const name of all) for (const member of groups.get(name) ?? []) all.add(member);
    return all;
  }

  valueOf(key, holds) {
    if (this.switches.has(key)) return this.switches.get(key);
    const { defaults } = this.graph.switches.find((one) => one.key === key);
    return defaults.find(({ when }) => holds[when])?.value ?? null;
  }

  /** By condition, whether it holds. The files' values depend on profiles alone, so a first pass settles those. */
  evaluate() {
    const profiles = this.profiles();
    const pass = (earlier) => {
      const holds = [];
      for (const node of this.graph.conditions) {
        const operands = node.operands?.map((id) => holds[id]);
        if (node.kind === "profile") holds.push(profiles.has(node.name));
        else if (node.kind === "switch") holds.push(this.valueOf(node.key, earlier) === node.value);
        else if (!operands) holds.push(this.answers.has(node.name));
        else holds.push(node.kind === "any" ? operands.includes(true) : !operands.includes(node.kind === "not"));
      }
      return holds;
    };
    return pass(pass([]));
  }
}
