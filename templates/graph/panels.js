/** Children that are strings become text nodes, so users' text is never markup. */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const note = (text) => element("span", { className: "note" }, text);

function group(title, items) {
  return items.length === 0 ? [] : [element("fieldset", {}, element("legend", {}, title), ...items)];
}

function checkbox(name, checked, onChange) {
  const input = element("input", { type: "checkbox", name, checked, onchange: () => onChange(input.checked) });
  return element("label", {}, input, name);
}

export function dropdown(name, labels, selectedIndex, onChange) {
  const select = element(
    "select",
    { name, onchange: () => onChange(select.selectedIndex) },
    ...labels.map((label) => element("option", {}, label)),
  );
  select.selectedIndex = selectedIndex;
  return element("label", {}, name, select);
}

export function controls(choice, holds, onChange) {
  const { profiles, switches, conditions } = choice.graph;
  const active = choice.profiles();
  const questions = new Set(
    conditions.filter(({ kind }) => kind === "predicate" || kind === "entries").map(({ name }) => name),
  );
  const switchControl = ({ key, values, defaults }) => {
    const options = [undefined, ...values, null];
    const fromFiles = defaults.find(({ when }) => holds[when])?.value ?? "unset";
    return dropdown(
      key,
      [`files: ${fromFiles}`, ...values, "unset"],
      options.indexOf(choice.switches.get(key)),
      (index) => onChange(index === 0 ? choice.switches.delete(key) : choice.switches.set(key, options[index])),
    );
  };
  return [
    ...group(
      "Profiles",
      profiles.known.map((name) => checkbox(name, active.has(name), (isOn) => onChange(choice.pick(name, isOn)))),
    ),
    ...group("Switches", switches.map(switchControl)),
    ...group(
      "Conditions",
      [...questions].map((name) =>
        checkbox(name, choice.answers.has(name), (isOn) => onChange(choice.answers[isOn ? "add" : "delete"](name))),
      ),
    ),
  ];
}

/** `link` makes the button of a bean, by its id. */
export function details(bean, { holds, edges, faults, link }) {
  const list = (items) => element("ul", {}, ...items.map((parts) => element("li", {}, ...parts)));
  const section = (title, items) => (items.length === 0 ? [] : [element("h3", {}, title), list(items)]);
  const when = ({ text }) => note(text === "always" ? "" : ` when ${text}`);
  const needs = bean.needs.map(({ name, type, gets, passedOver }) => [
    `${name}: ${type}`,
    list([
      ...gets.map((one) => [link(one.bean), when(one.when)]),
      ...passedOver.map((one) => [link(one.bean), note(` ${one.reason}`)]),
    ]),
  ]);
  return [
    element("h2", {}, bean.name),
    element("p", {}, note(`${bean.title}, ${bean.lazy ? "lazy " : ""}${bean.scope}`)),
    element("p", {}, `${bean.file}:${bean.line}`),
    ...section(
      "Faults",
      faults.map(({ message, help }) => [element("p", { className: "fault" }, message), note(help)]),
    ),
    ...section(holds[bean.active.id] ? "On" : "Off", [
      [`active: ${bean.active.text}`],
      ...bean.markers.map((text) => [note(text)]),
    ]),
    ...section("Provides", [[bean.provides.join(", ")]]),
    ...section("Needs", needs),
    ...section(
      "Needed by",
      edges.filter(({ to }) => to === bean).map((edge) => [link(edge.from.id), when(edge.when)]),
    ),
  ];
}
