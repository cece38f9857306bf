import { draw, fit, neighbourhood } from "./drawing.js";
import { controls, details, dropdown, element, note } from "./panels.js";
import { Choice } from "./selection.js";

const MAX_LISTED = 200;

const part = (id) => document.getElementById(id);
const { graphs, diagnostics } = JSON.parse(part("data").textContent);

function show(graph) {
  const { beans } = graph;
  const byId = new Map(beans.map((bean) => [bean.id, bean]));
  const edges = beans.flatMap((from) =>
    from.needs.flatMap(({ gets }) => gets).map((one) => ({ ...one, from, to: byId.get(one.bean) })),
  );
  const neighbours = new Map(beans.map((bean) => [bean, []]));
  for (const { from, to } of edges) neighbours.get(from).unshift(to);
  for (const { from, to } of edges) neighbours.get(to).push(from);
  const isAt = (fault, { file, line }) => fault.file === file && fault.line === line;
  const concerns = (fault, bean) =>
    [fault, ...fault.related.filter(({ label }) => fault.code === "cycle" || label === "also needed by")].some(
      (place) => [bean, ...bean.needs].some((own) => isAt(place, own)),
    );
  const faultsOf = new Map(beans.map((bean) => [bean, diagnostics.filter((fault) => concerns(fault, bean))]));
  const isFaulty = (bean) => faultsOf.get(bean).some(({ severity }) => severity === "error");
  const choice = new Choice(graph);
  const start =
    beans.find(isFaulty) ??
    beans.reduce((a, b) => (neighbours.get(b).length > neighbours.get(a).length ? b : a), beans[0]);
  let chosen;
  let drawn = draw(neighbourhood(beans, start, neighbours), edges, choose);

  function choose(bean) {
    const wasClosed = chosen === undefined;
    const isPartial = drawn.boxes.length < beans.length;
    chosen = bean;
    if (isPartial) drawn = draw(neighbourhood(beans, bean, neighbours), edges, choose);
    paint();
    if (isPartial || wasClosed) fit();
  }

  function paint() {
    const holds = choice.evaluate();
    const classesOf = (bean) => `${holds[bean.active.id] ? "on" : "off"}${isFaulty(bean) ? " faulty" : ""}`;
    const link = (id, text = byId.get(id).name) =>
      element(
        "button",
        { type: "button", className: classesOf(byId.get(id)), onclick: () => choose(byId.get(id)) },
        text,
      );
    for (const [bean, box] of drawn.boxes)
      box.setAttribute("class", `bean ${classesOf(bean)}${bean === chosen ? " chosen" : ""}`);
    for (const [{ from, to, when, deferred }, line] of drawn.lines) {
      const states = {
        deferred,
        off: !holds[from.active.id] || !holds[when.id],
        chosen: from === chosen || to === chosen,
      };
      line.setAttribute("class", ["edge", ...Object.keys(states).filter((name) => states[name])].join(" "));
    }

    const focused = document.activeElement?.name;
    const contexts = dropdown(
      "context",
      graphs.map(({ context }) => String(context)),
      graphs.indexOf(graph),
      (i) => show(graphs[i]),
    );
    part("controls").replaceChildren(...(graphs.length > 1 ? [contexts] : []), ...controls(choice, holds, paint));
    [...part("controls").querySelectorAll("input, select")].find(({ name }) => name === focused)?.focus();

    const faults = diagnostics.map((fault) => {
      const bean = beans.find((one) => faultsOf.get(one).includes(fault));
      return element(
        "p",
        { className: fault.severity === "error" ? "fault" : "note" },
        bean ? link(bean.id, fault.message) : `${fault.file}:${fault.line} ${fault.message}`,
      );
    });
    part("faults").replaceChildren(...(faults.length > 0 ? [element("h3", {}, "Faults"), ...faults] : []));

    const query = part("search").value.trim().toLowerCase();
    const found = beans.filter(({ name, title, provides }) =>
      [name, title, ...provides].some((text) => text.toLowerCase().includes(query)),
    );
    const rest =
      found.length > MAX_LISTED
        ? [note(`and ${found.length - MAX_LISTED} more`)]
        : found.length === 0
          ? [note("no bean matches")]
          : [];
    part("list").replaceChildren(
      ...[...found.slice(0, MAX_LISTED).map(({ id }) => link(id)), ...rest].map((item) => element("li", {}, item)),
    );
    part("search").onkeydown = ({ key }) => void (key === "Enter" && found[0] && choose(found[0]));

    part("details").replaceChildren(
      ...(chosen ? details(chosen, { holds, edges, faults: faultsOf.get(chosen), link }) : []),
    );
    const focus =
      drawn.boxes.length < beans.length
        ? ` The ${drawn.boxes.length} nearest to ${(chosen ?? start).name} are drawn.`
        : "";
    part("status").textContent =
      `${beans.filter(({ active }) => holds[active.id]).length} of ${beans.length} beans are on.${focus} Drag to move, scroll to zoom.`;
  }

  part("search").oninput = paint;
  paint();
  fit();
}

show(graphs[0]);
