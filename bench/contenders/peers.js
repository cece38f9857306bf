// The other containers, each used as its documentation advises. An interface is asked for by a string token.
// Those that make a bean at its first use are asked for every singleton, so that all have done the same work.
import { LEGACY_DECORATORS, importsOfClasses, lines, list, requestOf } from "./contender.js";

/** @typedef {import("./contender.js").Contender} Contender */

/** @param {import("./contender.js").Service[]} singletons */
const makeAll = ({ length }) => `for (let id = 0; id < ${length}; id++) get(id);`;

/** @param {import("./contender.js").Service} service */
const provision = ({ id }) => `injector = injector.provideClass("api${id}", Service${id});`;

/** A scope is a child injector. @type {Contender} */
const typedInject = {
  name: "typed-inject",
  title: "typed-inject",
  package: "typed-inject",
  dialect: { member: ({ needs }) => `static inject = [${needs.map((need) => `"api${need}"`).join(", ")}] as const;` },
  main: (singletons, scoped) => `import { createInjector } from "typed-inject";
${importsOfClasses([...singletons, ...scoped])}

export function start() {
let injector: any = createInjector();
${lines(singletons, provision)}
const root = injector;
const get = (id: number) => root.resolve("api" + id);
${makeAll(singletons)}
return {
get,
${requestOf(
  scoped,
  `const scope = root.createChildInjector();
let injector = scope;
${lines(scoped, provision)}
const got = [${list(scoped, ({ id }) => `injector.resolve("api${id}")`)}];
await scope.dispose();
return got;`,
)}
};
}
`,
};

/** In the classic mode, which it recommends for Node, and with its strict checks. @type {Contender} */
const awilix = {
  name: "awilix",
  title: "awilix",
  package: "awilix",
  dialect: {},
  main: (singletons, scoped) => `import { asClass, createContainer, InjectionMode } from "awilix";
${importsOfClasses([...singletons, ...scoped])}

export function start() {
const container = createContainer({ injectionMode: InjectionMode.CLASSIC, strict: true });
container.register({
${lines(singletons, ({ id }) => `api${id}: asClass(Service${id}).singleton(),`)}
${lines(scoped, ({ id }) => `api${id}: asClass(Service${id}).scoped(),`)}
});
const get = (id: number) => container.resolve("api" + id);
${makeAll(singletons)}
return {
get,
${requestOf(
  scoped,
  `const scope = container.createScope();
const got = [${list(scoped, ({ id }) => `scope.resolve("api${id}")`)}];
await scope.dispose();
return got;`,
)}
};
}
`,
};

const INJECTABLE = { marker: () => "@injectable()", parameter: (need) => `@inject("api${need}") ` };

/** A scope is a child container. @type {Contender} */
const tsyringe = {
  name: "tsyringe",
  title: "tsyringe",
  package: "tsyringe",
  compilerOptions: LEGACY_DECORATORS,
  dialect: { ...INJECTABLE, imports: 'import { inject, injectable } from "tsyringe";' },
  main: (singletons, scoped) => `import "reflect-metadata";
import { container, Lifecycle } from "tsyringe";
${importsOfClasses([...singletons, ...scoped])}

export function start() {
${lines(singletons, ({ id }) => `container.registerSingleton("api${id}", Service${id});`)}
${lines(scoped, ({ id }) => `container.register("api${id}", { useClass: Service${id} }, { lifecycle: Lifecycle.ContainerScoped });`)}
const get = (id: number) => container.resolve("api" + id);
${makeAll(singletons)}
return {
get,
${requestOf(
  scoped,
  `const scope = container.createChildContainer();
const got = [${list(scoped, ({ id }) => `scope.resolve("api${id}")`)}];
await scope.dispose();
return got;`,
)}
};
}
`,
};

/** A scope is a child container, since what it calls a request scope lasts for one `get`. @type {Contender} */
const inversify = {
  name: "inversify",
  title: "InversifyJS",
  package: "inversify",
  compilerOptions: LEGACY_DECORATORS,
  dialect: { ...INJECTABLE, imports: 'import { inject, injectable } from "inversify";' },
  main: (singletons, scoped) => `import { Container } from "inversify";
${importsOfClasses([...singletons, ...scoped])}

export function start() {
const container = new Container({ defaultScope: "Singleton" });
${lines(singletons, ({ id }) => `container.bind("api${id}").to(Service${id});`)}
const get = (id: number) => container.get("api" + id);
${makeAll(singletons)}
return {
get,
${requestOf(
  scoped,
  `const scope = new Container({ parent: container, defaultScope: "Singleton" });
${lines(scoped, ({ id }) => `scope.bind("api${id}").to(Service${id});`)}
const got = [${list(scoped, ({ id }) => `scope.get("api${id}")`)}];
await scope.unbindAllAsync();
return got;`,
)}
};
}
`,
};

/** Its own request scope: beans that are shared within one `get`, with nothing to open or close. @type {Contender} */
export const inversifyInOneGet = {
  ...inversify,
  name: "inversify-one-get",
  title: "one `get` of InversifyJS",
  main: (singletons, scoped) => `import { Container } from "inversify";
${importsOfClasses([...singletons, ...scoped])}

export function start() {
const container = new Container();
${lines(singletons, ({ id }) => `container.bind("api${id}").to(Service${id}).inSingletonScope();`)}
${lines(scoped, ({ id }) => `container.bind("api${id}").to(Service${id}).inRequestScope();`)}
container.bind("request").toResolvedValue((...got: unknown[]) => got, [${list(scoped, ({ id }) => `"api${id}"`)}]);
const get = (id: number) => container.get("api" + id);
${makeAll(singletons)}
return { get, ${requestOf(scoped, 'return container.get("request");')} };
}
`,
};

/** A standalone application, with no server and no logging. A scope is a context id, and has no close. @type {Contender} */
const nest = {
  name: "nestjs",
  title: "NestJS",
  package: "@nestjs/core",
  compilerOptions: LEGACY_DECORATORS,
  dialect: {
    imports: 'import { Inject, Injectable, Scope } from "@nestjs/common";',
    marker: ({ isScoped }) => `@Injectable(${isScoped ? "{ scope: Scope.REQUEST }" : ""})`,
    parameter: (need) => `@Inject("api${need}") `,
  },
  main: (singletons, scoped) => `import "reflect-metadata";
import { Module } from "@nestjs/common";
import { ContextIdFactory, NestFactory } from "@nestjs/core";
${importsOfClasses([...singletons, ...scoped])}

@Module({
providers: [
${lines([...singletons, ...scoped], ({ id }) => `{ provide: "api${id}", useClass: Service${id} },`)}
],
})
class AppModule {}

export async function start() {
const app = await NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false });
return {
get: (id: number) => app.get("api" + id),
${requestOf(
  scoped,
  `const scope = ContextIdFactory.create();
return [${list(scoped, ({ id }) => `await app.resolve("api${id}", scope)`)}];`,
)}
};
}
`,
};

export const PEERS = [typedInject, awilix, tsyringe, inversify, nest];
