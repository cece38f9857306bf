// The two forms in which the compiler is given a random graph: hand-built definitions, and source.
import { PLAIN } from "../../dist/esm/compiler/model/plain.js";
import { showExpression, TYPES } from "./graphs.js";

const declared = (id, ...args) => ({
  kind: "declared",
  id,
  name: id.replace("beanwire:", ""),
  args,
  written: args.length,
});
const placeOf = (id, column = 1) => ({ file: `/app/${id}.ts`, line: 1, column, length: 1 });

const NUMBER = { kind: "keyword", text: "number" };
const PORT = declared("beanwire:Value", { kind: "keyword", text: '"port"' }, NUMBER);
const IS_CLOUD = {
  from: { kind: "file", path: "/app/cloud.ts", commonJs: false },
  name: "isCloud",
  members: [],
  localName: "isCloud",
};
const BEAN_CONDITIONS = { bean: "Bean", "missing-bean": "MissingBean", "single-candidate": "SingleCandidate" };

function conditionsOf({ profile, switched, onBeans, predicate = null }, place) {
  return [
    profile !== null && { kind: "profile", expressions: [{ value: showExpression(profile), place }] },
    switched && { kind: "property", ...switched, key: { value: switched.key, place } },
    onBeans && { kind: onBeans[0], types: [declared(onBeans[1])], place },
    predicate !== null && { kind: "predicate", function: IS_CLOUD, expected: predicate },
  ].filter(Boolean);
}

export const fileNameOf = ({ profile }) => (profile === null ? "application.json" : `application-${profile}.json`);

function documentOf(file) {
  const entries = Object.entries(file.values).map(([key, text], i) => ({ path: [key], text, line: i + 1, column: 1 }));
  return { file: `/app/${fileNameOf(file)}`, name: fileNameOf(file), profile: file.profile, on: null, entries };
}

function typeOf({ type, form, label }) {
  const named =
    label === null
      ? declared(type)
      : declared("beanwire:Named", declared(type), { kind: "keyword", text: `"${label}"` });
  return form === "list"
    ? declared("Array", named)
    : form.endsWith("provider")
      ? declared("beanwire:Provider", named)
      : named;
}

function definitionOf(bean) {
  const { id, name, primary, fallback, order } = bean;
  const place = placeOf(id);
  const from = { kind: "file", path: place.file, commonJs: false };
  return {
    ...PLAIN,
    id,
    title: id,
    place,
    package: "app",
    name,
    primary,
    fallback,
    order,
    maker: { kind: "class", class: { from, name: id, members: [], localName: id } },
    type: declared(id),
    provides: [id, ...bean.provides].map((type) => declared(type)),
    labels: bean.labelled ? ["x"] : [],
    replaces: bean.replaces === null ? [] : [{ value: declared(bean.replaces), place }],
    conditions: conditionsOf(bean, place),
    parameters: [
      ...bean.needs.map((need, i) => {
        const presence = need.form.startsWith("optional") ? "optional" : "required";
        return { name: need.name, type: typeOf(need), presence, rest: false, place: placeOf(id, i + 2) };
      }),
      ...(bean.readsPort ? [{ name: "port", type: PORT, presence: "required", rest: false, place }] : []),
    ],
  };
}

export function resolveInput({ beans, profiles, files = [], givenAtStart = [] }) {
  const place = placeOf("settings");
  const importStyle = { static: "js", dynamic: "js", jsx: false, nodeInterop: true };
  return {
    definitions: {
      beans: beans.map(definitionOf),
      exports: {},
      misfits: [],
      shapes: { [JSON.stringify(NUMBER)]: { kind: "scalar", type: "number" } },
      importStyle,
    },
    config: { documents: files.map(documentOf), doubtful: false },
    settings: {
      profiles: { ...profiles, default: null, open: false, place },
      pin: { profiles: null, properties: {}, place },
      givenAtStart,
      envPrefix: null,
      configFiles: [],
      scopes: [["request", null]],
    },
  };
}

function parameterOf({ type, form, label, name }) {
  const named = label === null ? type : `di.Named<${type}, "${label}">`;
  const asked = form === "list" ? `${named}[]` : form.endsWith("provider") ? `di.Provider<${named}>` : named;
  return `${name}: ${asked}${form.startsWith("optional") ? " | undefined" : ""}`;
}

/** Each bean notes in `made` what it was given. */
export function sourceOf({ beans }) {
  const classes = beans.map((bean) => {
    const { id, name, profile, primary, fallback, labelled, order, replaces, provides, needs } = bean;
    const { switched, onBeans, predicate = null, readsPort } = bean;
    const options =
      switched && JSON.stringify({ havingValue: switched.value ?? undefined, matchIfMissing: switched.matchIfMissing });
    const port = readsPort ? ['readonly port: di.Value<"port", number>'] : [];
    const markers = [
      `Component("${name}")`,
      `Order(${order})`,
      profile !== null && `Profile("${showExpression(profile)}")`,
      primary !== null && `Primary(${primary})`,
      fallback && "Fallback()",
      labelled && 'Qualifier("x")',
      replaces !== null && `Replaces<${replaces}>()`,
      switched && `ConditionalOnProperty("${switched.key}", ${options})`,
      onBeans && `ConditionalOn${BEAN_CONDITIONS[onBeans[0]]}<${onBeans[1]}>()`,
      predicate !== null && `Conditional(isCloud, ${predicate})`,
    ];
    return `${markers.flatMap((marker) => (marker ? `@di.${marker}` : [])).join(" ")}
      export class ${id} ${provides.length > 0 ? `implements ${provides}` : ""} {
        id = "${id}";
        constructor(${[...needs.map(parameterOf), ...port]}) { made.push([this.id, [${needs.map((need) => need.name)}]]); }
      }`;
  });
  const types = TYPES.map((type) => `export interface ${type} { id: string }`);
  return [
    'import * as di from "beanwire";',
    "export const made: unknown[] = [];",
    'export const isCloud = (it: di.Environment) => it.get("cloud") === "true";',
    ...types,
    ...classes,
  ].join("\n");
}
