import path from "node:path";
import type { BeanInfo, BeanTraits, DeclaredTypeInfo, ExtensionApi, NewBean, TypeInfo } from "./extension-api.js";
import type { ConfigFiles } from "./model/config.js";
import type { BeanDefinition, DeclaredType } from "./model/definition.js";
import { diagnostic, wholeFile, type Report } from "./model/diagnostic.js";
import type { Settings } from "./model/settings.js";
import { argsOf, showType, type TypeKey } from "./model/type-key.js";
import type { Scan } from "./scan/index.js";
import { Selected } from "./selected.js";

interface Surroundings {
  readonly name: string;
  readonly file: string;
  readonly settings: Settings;
  readonly scan: Scan;
  readonly config: ConfigFiles;
  readonly report: Report;
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isFlag = (value: unknown): boolean => typeof value === "boolean";

/** An extension in JavaScript has no compiler to tell it. */
const TRAITS: Record<keyof BeanTraits, (value: unknown) => boolean> = {
  name: isText,
  scope: isText,
  profiles: isTexts,
  labels: isTexts,
  fallback: isFlag,
  lazy: isFlag,
  primary: (value) => value === null || Number.isFinite(value),
  order: Number.isFinite,
};

function typeInfo(key: TypeKey): TypeInfo {
  return { name: "name" in key ? key.name : showType(key), text: showType(key), args: argsOf(key).map(typeInfo) };
}

/** The definitions, as one extension changes them. A call that cannot be honoured throws. */
export class Workbench {
  readonly api: ExtensionApi;
  private readonly beans: Map<string, BeanDefinition>;
  private readonly ids = new WeakMap<object, string>();
  private readonly declared = new WeakMap<object, DeclaredType>();
  private isOpen = true;

  constructor(
    private readonly around: Surroundings,
    beans: readonly BeanDefinition[],
  ) {
    const { name, file, settings, scan, config, report } = around;
    this.beans = new Map(beans.map((bean) => [bean.id, bean]));
    this.api = {
      context: settings.name,
      beans: () =>
        [...this.beans.values()].filter(({ maker }) => maker.kind !== "injected").map((bean) => this.beanInfo(bean)),
      types: () => scan.types().map((type) => this.declaredInfo(type)),
      property: (key, profiles = settings.pin.profiles ?? []) => new Selected(settings, config, profiles, {}).text(key),
      add: (wish) => this.add(wish),
      change: (bean, traits) => this.put(this.definitionOf(bean), traits),
      rename: (bean, newName) => this.put(this.definitionOf(bean), { name: newName ?? "" }),
      remove: (bean) => this.remove(this.definitionOf(bean).id),
      report: ({ severity = "error", message, help = `see the extension ${name}`, at }) => {
        const place = at && (this.declared.get(at) ?? this.beans.get(this.ids.get(at) ?? ""))?.place;
        const code = severity === "warning" ? "extension-warning" : "extension-error";
        report(diagnostic(code, place ?? wholeFile(file), `${name}: ${message}`, String(help)));
      },
    };
  }

  close(): BeanDefinition[] {
    this.isOpen = false;
    return [...this.beans.values()];
  }

  private add(wish: NewBean): BeanInfo {
    const typeOf = (info: DeclaredTypeInfo): TypeKey =>
      this.declared.get(info)?.type ?? fail("add() needs a type that types() has given");
    const args = "class" in wish ? [] : (wish.args ?? []);
    if (!args.every((arg) => arg === null || isFlag(arg) || typeof arg === "string" || Number.isFinite(arg)))
      fail("the args of add() are strings, numbers, booleans or null");
    const bean = this.around.scan.add(
      "class" in wish
        ? { class: typeOf(wish.class) }
        : { type: typeOf(wish.type), factory: this.definitionOf(wish.factory), method: wish.method, args },
    );
    if (typeof bean === "string") return fail(bean);
    if (this.beans.has(bean.id)) fail(`${bean.title} is a bean already`);
    return this.put(
      bean,
      Object.fromEntries(Object.entries(wish).filter(([key]) => !/^(class|type|factory|method|args)$/.test(key))),
    );
  }

  private put(bean: BeanDefinition, traits: Partial<BeanTraits>): BeanInfo {
    const given = Object.entries(traits).filter(([, value]) => value !== undefined);
    for (const [key, value] of given)
      if (!Object.hasOwn(TRAITS, key) || !TRAITS[key as keyof BeanTraits](value))
        fail(`${bean.title} cannot have ${key}: ${JSON.stringify(value)}`);
    if (!this.isOpen) fail("the extension has returned, so it can change nothing more");
    if (bean.maker.kind === "external" && ("name" in traits || "profiles" in traits || "lazy" in traits))
      fail(`${bean.title} is handed in, so it keeps its name and is always there`);
    const { name, profiles, scope, ...plain } = Object.fromEntries(given) as Partial<BeanTraits>;
    const { place } = bean;
    const conditions = bean.conditions.filter(({ kind }) => !profiles || kind !== "profile");
    if (profiles?.length)
      conditions.push({ kind: "profile", expressions: profiles.map((value) => ({ value, place })) });
    const changed: BeanDefinition = {
      ...bean,
      ...plain,
      conditions,
      ...(name !== undefined && { name, folders: null }),
      ...(scope !== undefined && { scope: scope === "singleton" ? null : { value: scope, place } }),
    };
    this.beans.set(bean.id, changed);
    return this.beanInfo(changed);
  }

  private remove(id: string): void {
    this.beans.delete(id);
    // The map is read as it stands, since removing one bean may change or remove those after it.
    for (const bean of this.beans.values()) {
      const importers = bean.importers.filter((other) => other !== id);
      if (bean.owner === id || (importers.length === 0 && bean.importers.length > 0)) this.remove(bean.id);
      else if (importers.length < bean.importers.length) this.beans.set(bean.id, { ...bean, importers });
    }
  }

  private definitionOf(info: BeanInfo): BeanDefinition {
    return (
      this.beans.get(this.ids.get(info) ?? "") ??
      fail("it needs a bean that beans() has given, and that is still there")
    );
  }

  private beanInfo(bean: BeanDefinition): BeanInfo {
    const { name, title, labels, primary, fallback, order, lazy } = bean;
    const alternatives = bean.conditions.flatMap((one) =>
      one.kind === "profile" ? [one.expressions.map(({ value }) => value)] : [],
    );
    const joined = alternatives.map((some) => `(${some.map((one) => `(${one})`).join(" | ")})`).join(" & ");
    const info = {
      name,
      title,
      labels: [...labels],
      primary,
      fallback,
      order,
      lazy,
      package: bean.package,
      profiles: alternatives.length > 1 ? [joined] : alternatives.flat(),
      scope: bean.scope?.value ?? "singleton",
      file: path.posix.relative(this.around.settings.root, bean.place.file),
      type: typeInfo(bean.type),
      provides: bean.provides.map(typeInfo),
    };
    this.ids.set(info, bean.id);
    return Object.freeze(info);
  }

  private declaredInfo(declared: DeclaredType): DeclaredTypeInfo {
    const { kind, name, type, supertypes, isExported, place } = declared;
    const file = path.posix.relative(this.around.settings.root, place.file);
    const info = { ...typeInfo(type), name, kind, file, exported: isExported, supertypes: supertypes.map(typeInfo) };
    this.declared.set(info, declared);
    return Object.freeze(info);
  }
}

function fail(message: string): never {
  throw new TypeError(message);
}
