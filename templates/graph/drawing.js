/** More than this cannot be read, and takes the layout long. */
const MAX_DRAWN = 50;
const MAX_EDGES = 200;

const svg = document.getElementById("canvas");
const drawing = document.getElementById("drawing");
const view = { x: 0, y: 0, scale: 1 };

function shape(tag, attributes, ...children) {
  const node = document.createElementNS(svg.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const shortened = (text) => (text.length > 32 ? `${text.slice(0, 31)}…` : text);
const captionOf = ({ title, scope, active }) =>
  shortened(active.text !== "always" ? active.text : scope !== "singleton" ? scope : title);

function place() {
  drawing.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
}

/** All beans if they are few, else those nearest to one. */
export function neighbourhood(beans, centre, neighbours) {
  if (beans.length <= MAX_DRAWN) return beans;
  const distances = new Map([[centre, 0]]);
  for (const [bean, distance] of distances)
    for (const next of distance < 2 ? neighbours.get(bean) : [])
      if (distances.size < MAX_DRAWN && !distances.has(next)) distances.set(next, distance + 1);
  return [...distances.keys()];
}

/** Lays the beans out, and gives their elements and those of their edges, to be styled. */
export function draw(beans, allEdges, onChoose) {
  const numbers = new Map(beans.map((bean, i) => [bean, `b${i}`]));
  const layout = new dagre.graphlib.Graph().setGraph({ rankdir: "LR", nodesep: 14, ranksep: 64, edgesep: 6 });
  for (const [bean, id] of numbers)
    layout.setNode(id, {
      width: 20 + Math.max(shortened(bean.name).length * 7.6, captionOf(bean).length * 6.4),
      height: 42,
    });
  const edges = allEdges
    .filter(({ from, to }) => numbers.has(from) && numbers.has(to))
    .sort((a, b) => Number(b.from === beans[0] || b.to === beans[0]) - Number(a.from === beans[0] || a.to === beans[0]))
    .slice(0, MAX_EDGES);
  for (const { from, to } of edges) layout.setEdge(numbers.get(from), numbers.get(to), {});
  dagre.layout(layout);

  const lines = edges.map((edge) => {
    const [from, to] = [edge.from, edge.to].map((bean) => layout.node(numbers.get(bean)));
    const bends = layout.edge(numbers.get(edge.from), numbers.get(edge.to)).points.slice(1, -1);
    // From the side of a box, and not from a corner, an edge does not pass behind its neighbours.
    const side = ({ x, y, width }, toward) => ({ x: x + (Math.sign(toward.x - x) * width) / 2, y });
    const [first, ...rest] = [side(from, bends[0]), ...bends, side(to, bends.at(-1))];
    const curves = rest.slice(0, -1).map(({ x, y }, i) => {
      const next = rest[i + 1];
      return `Q${x},${y} ${i === rest.length - 2 ? `${next.x},${next.y}` : `${(x + next.x) / 2},${(y + next.y) / 2}`}`;
    });
    return [edge, shape("path", { d: `M${first.x},${first.y}${curves.join("")}` })];
  });
  const boxes = beans.map((bean) => {
    const { x, y, width, height } = layout.node(numbers.get(bean));
    const box = shape(
      "g",
      { transform: `translate(${x} ${y})`, tabindex: 0, role: "button", "data-name": bean.name },
      shape("title", {}, bean.title),
      shape("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      shape("text", { y: -2 }, shortened(bean.name)),
      shape("text", { y: 13, class: "note" }, captionOf(bean)),
    );
    box.addEventListener("click", () => onChoose(bean));
    box.addEventListener("keydown", ({ key }) => key === "Enter" && onChoose(bean));
    return [bean, box];
  });
  drawing.replaceChildren(...[...lines, ...boxes].map(([, element]) => element));
  return { lines, boxes };
}

export function fit() {
  const [room, { x, y, width, height }] = [svg.getBoundingClientRect(), drawing.getBBox()];
  view.scale = Math.max(0.1, Math.min(1.2, (room.width - 32) / width, (room.height - 32) / height));
  view.x = (room.width - width * view.scale) / 2 - x * view.scale;
  view.y = (room.height - height * view.scale) / 2 - y * view.scale;
  place();
}

svg.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
  if (buttons !== 1) return;
  Object.assign(view, { x: view.x + movementX, y: view.y + movementY });
  place();
});
svg.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { left, top } = svg.getBoundingClientRect();
  const [x, y] = [event.clientX - left, event.clientY - top];
  const factor = Math.min(4, Math.max(0.1, view.scale * Math.exp(-event.deltaY / 500))) / view.scale;
  Object.assign(view, { x: x - (x - view.x) * factor, y: y - (y - view.y) * factor, scale: view.scale * factor });
  place();
});
addEventListener("resize", fit);
