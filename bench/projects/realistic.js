// A shape closer to real code: longer files, third-party types, generics, properties, and conditions on a fifth.
import { graph } from "./graph.js";
import { fileOf, importsOfNeeds } from "./services.js";

const MODELS = 10;
/** A store for each model, the configuration, its pool and its properties. */
const SHARED_BEANS = MODELS + 3;
const REGIONS = ["eu", "us", "asia"];

const SHARED = `import { Bean, Component, Configuration, ConfigurationProperties, type Duration } from "beanwire";
import { Pool } from "pg";

export type Outcome<T> = { ok: true; value: T } | { ok: false; reason: string };

export interface Page<T> {
  items: T[];
  total: number;
}

${Array.from({ length: MODELS }, (_, n) => `export interface Model${n} {\n  id: string;\n  amount: number;\n}\n`).join("\n")}
export interface Store<T extends { id: string }> {
  find(id: string): Promise<T | undefined>;
  save(value: T): Promise<void>;
}

@Component()
export class MemoryStore<T extends { id: string }> implements Store<T> {
  private readonly values = new Map<string, T>();

  async find(id: string): Promise<T | undefined> {
    return this.values.get(id);
  }

  async save(value: T): Promise<void> {
    this.values.set(value.id, value);
  }
}

@ConfigurationProperties("db")
export class DbProperties {
  readonly name!: string;
  readonly poolSize: number = 5;
  readonly timeout!: Duration;
}

@Configuration()
export class Database {
  @Bean({ destroy: "end" })
  pool(db: DbProperties): Pool {
    return new Pool({ database: db.name, max: db.poolSize });
  }
}
`;

/** @param {import("./graph.js").Service} service @param {string} name @param {string} condition */
const classOf = ({ id, needs }, name, condition) => `/** Keeps the orders of area ${id}. */
@Service()${condition}
export class ${name} implements Api${id} {
  private readonly recent = new Map<string, Order${id}>();

  constructor(
${needs.map((need) => `    private readonly api${need}: Api${need},\n`).join("")}    private readonly store: Store<Model${id % MODELS}>,
    private readonly pool: Pool,
    private readonly pageSize: Value<"pages.size", number> = 50,
  ) {}

  async total(customer: string): Promise<number> {
    const others: number[] = await Promise.all([${needs.map((need) => `this.api${need}.total(customer)`).join(", ")}]);
    const own = await this.store.find(customer);
    return others.reduce((sum, one) => sum + one, own?.amount ?? 0);
  }

  async place(input: unknown): Promise<Outcome<Order${id}>> {
    const parsed = order${id}.safeParse(input);
    if (!parsed.success) return { ok: false, reason: parsed.error.message };
    const order = parsed.data;
    if (this.recent.has(order.id)) return { ok: false, reason: "the order is known" };
    this.recent.set(order.id, order);
    await this.store.save({ id: order.customer, amount: order.amount${id} });
    return { ok: true, value: order };
  }

  async list<T>(page: number, view: (order: Order${id}) => T): Promise<Page<T>> {
    const { rows, rowCount } = await this.pool.query<Order${id}>("select * from orders${id} limit $1 offset $2", [
      this.pageSize,
      page * this.pageSize,
    ]);
    return { items: rows.filter(({ state }) => state !== "void").map(view), total: rowCount ?? 0 };
  }

  async handle(request: FastifyRequest<{ Params: { customer: string } }>, reply: FastifyReply): Promise<void> {
    const outcome = await this.place(request.body);
    if (!outcome.ok) {
      request.log.warn(outcome.reason);
      await reply.code(400).send({ error: outcome.reason });
      return;
    }
    await reply.code(201).send({ id: outcome.value.id, total: await this.total(request.params.customer) });
  }
}
`;

/** Two classes, of which one is always active: by profile, or by switch. @param {import("./graph.js").Service} service */
function pairOf(service) {
  const region = `prod & ${REGIONS[service.id % REGIONS.length]}`;
  const [first, second] =
    service.id % 2 === 0
      ? [`Profile("${region}")`, `Profile("!(${region})")`]
      : [`ConditionalOnProperty("features.f${service.id % 20}")`, "ConditionalOnMissingBean()"];
  return `${classOf(service, `Service${service.id}`, `\n@${first}`)}\n${classOf(service, `Other${service.id}`, `\n@${second}`)}`;
}

/** @param {import("./graph.js").Service} service @param {boolean} isPair */
function sourceOf(service, isPair) {
  const { id } = service;
  const conditions = id % 2 === 0 ? "Profile, " : "ConditionalOnMissingBean, ConditionalOnProperty, ";
  return `import { ${isPair ? conditions : ""}Service, type Value } from "beanwire";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Pool } from "pg";
import { z } from "zod";
import type { Model${id % MODELS}, Outcome, Page, Store } from "./shared.js";
${importsOfNeeds(service)}

export const order${id} = z.object({
  id: z.string().min(1),
  customer: z.string(),
  amount${id}: z.number().positive(),
  state: z.enum(["open", "paid", "void"]),
  notes: z.array(z.string()).optional(),
});

export type Order${id} = z.infer<typeof order${id}>;

export interface Api${id} {
  total(customer: string): Promise<number>;
  place(input: unknown): Promise<Outcome<Order${id}>>;
  list<T>(page: number, view: (order: Order${id}) => T): Promise<Page<T>>;
}

${isPair ? pairOf(service) : classOf(service, `Service${id}`, "")}`;
}

/** @param {number} beans @returns {Record<string, string>} */
export function realisticFiles(beans) {
  const pairs = Math.floor(beans / 10);
  const services = graph(beans - SHARED_BEANS - pairs);
  const paired = new Set(Array.from({ length: pairs }, (_, n) => Math.floor((n * services.length) / pairs)));
  return {
    "application.yaml": "db:\n  name: shop\n  timeout: 30s\npages:\n  size: 20\n",
    "src/shared.ts": SHARED,
    ...Object.fromEntries(services.map((service) => [fileOf(service), sourceOf(service, paired.has(service.id))])),
  };
}
