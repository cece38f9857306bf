import type { Located, Need } from "../model/definition.js";
import { diagnostic, type Diagnostic } from "../model/diagnostic.js";
import {
  ALWAYS,
  NEVER,
  type Argument,
  type Formula,
  type Supply,
  type WiredBean,
  type WiredInjection,
} from "../model/graph.js";
import { isKeyword, isOpen, isUnresolved, showType, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { collect } from "./collecting.js";
import { Edges, type Site } from "./edges.js";
import { assistedSupply } from "./factories.js";
import type { Gap } from "./gaps.js";
import type { Proof } from "./proof.js";
import type { Use } from "./properties.js";
import { requestOf, type BeanRequest, type CollectionRequest, type Request } from "./requests.js";
import { either, nameOf, NOTHING, simplified, valueSupply } from "./supplies.js";
import { wireTimer } from "./timers.js";

/** `supply` holds wherever `present` does. `lacking` is what there is none of elsewhere. */
export interface Answer {
  readonly supply: Supply;
  readonly present: Formula;
  readonly lacking?: BeanRequest;
}

/** Decides what each parameter and member gets, and keeps the edges and the gaps that it finds on the way. */
export class Wiring {
  readonly edges: Edges;
  readonly gaps: Gap[] = [];
  readonly uses: Use[] = [];
  asksForEnvironment = false;

  constructor(private readonly proof: Proof) {
    this.edges = new Edges(proof);
  }

  wire(bean: Bean): Pick<WiredBean, "args" | "injections" | "interceptions" | "timers" | "prerequisites"> {
    if (bean.inherited) return { args: [], injections: [], interceptions: [], timers: [], prerequisites: [] };
    const argument = (need: Need): Argument => ({
      supply:
        need.constant === undefined
          ? this.required(requestOf(need), this.site(bean, need))
          : { kind: "constant", value: need.constant },
      spread: need.rest,
      omissible: need.presence !== "required",
    });
    const { maker, owner, family, place } = bean;
    if (maker.kind === "method" && !maker.static)
      this.edges.follow(bean, owner!, place, "is a method of", this.proof.byId.get(owner!)!.type);
    if (family?.source) this.edges.follow(bean, family.source, place, "is made for each");
    if (maker.kind === "properties") {
      const shape = maker.each ? ({ kind: "map", of: maker.shape } as const) : maker.shape;
      this.uses.push({
        bean,
        place,
        binding: { key: maker.prefix.value, shape, absent: maker.each ? "undefined" : "fault" },
      });
    }
    const prerequisites = bean.dependsOn.flatMap((name) => this.dependOn(bean, name));
    const args = bean.parameters.map(argument);
    const injections = bean.injections.map((injection): WiredInjection =>
      injection.kind === "method"
        ? { kind: "method", member: injection.member, args: injection.needs.map(argument) }
        : { kind: "field", member: injection.member, ...this.field(this.site(bean, injection.need)) },
    );
    return {
      args,
      prerequisites,
      interceptions: bean.interceptions.map(({ method, interceptors }) => ({
        method,
        interceptors: interceptors.map((need) => argument(need).supply),
      })),
      timers: bean.timers.map((timer) => wireTimer(bean, timer, this.uses, this.proof.report)),
      injections: injections.filter((injection) => injection.kind === "method" || injection.when !== NEVER),
    };
  }

  private site(asker: Bean, need: Need): Site {
    return { asker, need, guard: asker.active, provider: "none", canAwait: asker.maker.kind !== "injected" };
  }

  /** An optional field is left alone when there is no bean, so that it keeps its initializer's value. */
  private field(site: Site): Pick<Extract<WiredInjection, { kind: "field" }>, "when" | "supply"> {
    const request = requestOf(site.need);
    if (request.kind === "value" && site.need.presence !== "required")
      return { when: "defined", supply: this.required(request, site) };
    if (request.kind !== "optional" || site.need.presence === "required")
      return { when: ALWAYS, supply: this.required(request, site) };
    const { supply, present } = this.optional(request.of, site);
    return { when: present, supply };
  }

  private dependOn(asker: Bean, { value: name, place }: Located<string>): string[] {
    const { logic, solver, byName, beans } = this.proof;
    const targets = byName.get(name) ?? beans.filter((bean) => bean.inherited && bean.name === name);
    const met = targets.filter(({ id }) => this.edges.follow(asker, id, place, "has @DependsOn on"));
    const when = logic.unless(asker.active, logic.any(targets.map(({ active }) => active)));
    if (solver.isPossible(when) && !targets.some(({ doubtful }) => doubtful))
      this.gaps.push({ kind: "missing-name", asker, place, when, name });
    return met.map(({ id }) => id);
  }

  private required(request: Request, site: Site): Supply {
    const { asker, need, guard } = site;
    const { supply, present, lacking } = this.answer(request, site);
    const when = this.proof.logic.unless(guard, present);
    if (lacking && this.proof.solver.isPossible(when)) {
      this.gaps.push({ kind: "missing", asker, place: need.place, when, request: lacking, need });
    }
    return supply;
  }

  private optional(request: Request, site: Site): Answer {
    const { asker, need, guard } = site;
    const answer = this.answer(request, site);
    const present = simplified(this.proof, answer.present, guard);
    if (present === NEVER && answer.lacking) {
      this.gaps.push({
        kind: "always-empty",
        asker,
        place: need.place,
        when: guard,
        request: answer.lacking,
        need,
        collects: false,
      });
    }
    return { supply: answer.supply, present };
  }

  private answer(request: Request, site: Site): Answer {
    const { asker, need } = site;
    if (isUnresolved(need.type)) return { supply: NOTHING, present: ALWAYS };
    if (isOpen(need.type)) {
      const message = `${showType(need.type)} is computed from a type parameter, and cannot be worked out for ${asker.title}`;
      return this.refuse(
        diagnostic(
          "unresolved-type",
          need.place,
          message,
          "make it a type parameter of its own, or mark a subclass that gives the arguments",
        ),
      );
    }
    switch (request.kind) {
      case "bean":
        return this.one(request, site);
      case "collection":
        return this.collection(request, site);
      case "bean-name":
        return { supply: nameOf(asker), present: ALWAYS };
      case "environment":
        this.asksForEnvironment = true;
        return { supply: { kind: "environment" }, present: ALWAYS };
      case "context":
      case "wired-context":
        return { supply: { kind: request.kind }, present: ALWAYS };
      case "assisted":
        return { supply: assistedSupply(this.proof, asker, need), present: ALWAYS };
      case "value":
        return { supply: valueSupply(this.proof, request, site, this.uses), present: ALWAYS };
      case "factory": {
        const { async, given } = request;
        const inner = this.answer(request.of, {
          ...site,
          provider: async ? "async" : "sync",
          canAwait: async,
          given,
        });
        return { ...inner, supply: { kind: "factory", async, arity: given.length, of: inner.supply } };
      }
      case "provider": {
        const inner = this.answer(request.of, {
          ...site,
          provider: request.async && !isCollection(request.of) ? "async" : "sync",
          canAwait: request.async,
        });
        return { ...inner, supply: { kind: "provider", async: request.async, of: inner.supply } };
      }
      case "optional": {
        const { supply, present } = this.optional(request.of, site);
        return {
          supply: either(present, supply, request.absent === "null" ? { kind: "constant", value: null } : NOTHING),
          present: ALWAYS,
        };
      }
      case "invalid":
        return this.refuse(diagnostic("invalid-marker", need.place, request.message, request.help));
    }
  }

  private one(request: BeanRequest, site: Site): Answer {
    const { candidates, logic, solver } = this.proof;
    const { asker, need, guard } = site;
    if (isAnything(request.type)) return this.refuseOpenType(site);
    const choice = candidates.choose(request, asker, need.name);
    const clash = logic.and(guard, choice.ambiguous);
    const isAmbiguous = solver.isPossible(clash);
    if (isAmbiguous && !choice.doubtful)
      this.gaps.push({ kind: "ambiguous", asker, place: need.place, when: clash, request, choice });

    // An ambiguous choice has no edge, or it would be reported a second time as a cycle.
    const settled = isAmbiguous ? logic.unless(guard, choice.ambiguous) : guard;
    const winners =
      settled === NEVER
        ? []
        : choice.winners.filter(({ bean, wins }) =>
            this.edges.connect(site, bean, logic.and(settled, wins), request.type),
          );
    const supply: Supply = {
      kind: "first",
      beans: winners.map(({ bean: { id }, entry }) => ({ id, ...(entry && { entry }) })),
      optional: false,
    };
    return { supply, present: choice.present, ...(!choice.doubtful && { lacking: request }) };
  }

  private collection(request: CollectionRequest, site: Site): Answer {
    const { asker, need } = site;
    const elements = isAnything(request.element.type) ? [] : this.proof.candidates.all(request.element, asker);
    if (isAnything(request.element.type) && request.whole.label === undefined && need.presence === "required")
      return this.refuseOpenType(site);
    if (elements.length === 0 && !request.mayBeEmpty) return this.one(request.whole, site);
    const whole = this.one({ ...request.whole, isVery: true }, site);
    return collect(this.proof, this, { request, site, elements, whole });
  }

  private refuseOpenType({ need }: Site): Answer {
    const message = `${need.name || "this parameter"} has the type ${showType(need.type)}, which matches no bean`;
    return this.refuse(
      diagnostic("unresolved-type", need.place, message, "declare the class or interface that it needs"),
    );
  }

  private refuse(fault: Diagnostic): Answer {
    this.proof.report(fault);
    return { supply: NOTHING, present: ALWAYS };
  }
}

function isAnything(type: TypeKey): boolean {
  return isKeyword(type, "any") || isKeyword(type, "unknown");
}

function isCollection(request: Request): boolean {
  return request.kind === "collection" || (request.kind === "optional" && isCollection(request.of));
}
