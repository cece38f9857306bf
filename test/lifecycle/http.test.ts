import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { setImmediate as turn } from "node:timers/promises";
import express from "express";
import Fastify from "fastify";
import { expect, onTestFinished, test, vi } from "vitest";
import { Project } from "../support/project.js";

const SOURCE = `export const counts = { made: 0, closed: 0 };
  export interface Inputs extends Externals<"request"> { id: { text: string } }
  @Component() @Scope("request") export class Visit {
    isOpen = true;
    constructor(readonly id: Inputs["id"]) { counts.made++; }
    @PreDestroy() async end() { if (this.isOpen) counts.closed++; else counts.closed = NaN; this.isOpen = false; }
  }
  @Component() export class Front { constructor(readonly visit: Provider<Visit>) {} }`;

const TYPES = `import { createServer } from "node:http";
  import { expressScope, fastifyScope, httpScope } from "beanwire/http";
  import express from "express";
  import Fastify from "fastify";
  import type { Context } from "./wiring.gen.js";
  export function serve(app: Context): void {
    const open = (text = "") => app.openScope("request", { id: { text } });
    createServer(httpScope(app, (request) => open(request.url), (_, response, scope) => response.end(scope.beans.visit.id.text)));
    createServer(httpScope(app, (_, response, scope) => response.end(scope.beans.visit.id.text)));
    express().use(expressScope(app, (request: express.Request) => open(request.path))).use(expressScope(app));
    fastifyScope(app, Fastify(), (request) => open(request.id));
  }`;

/** Each makes a server that reads the body, and then answers with what `answer` gives for the path. */
const SERVERS = {
  "node:http": ({ httpScope }, app, open, answer) =>
    http.createServer(
      httpScope(app, open, async (request, response) => {
        await once(request.resume(), "end");
        response.end(await answer(request.url));
      }),
    ),
  Express: ({ expressScope }, app, open, answer) =>
    http.createServer(
      express()
        .set("env", "test")
        .use(expressScope(app, open), express.text(), async (request, response) =>
          response.end(await answer(request.url)),
        ),
    ),
  Fastify: async ({ fastifyScope }, app, open, answer) => {
    const server = Fastify();
    fastifyScope(app, server, open);
    await server.post("/*", (request) => answer(request.url)).ready();
    return server.server;
  },
};

async function serve(framework, answer) {
  const options = { link: ["express", "@types/express", "fastify"], compilerOptions: { types: ["node"] } };
  const project = await Project.of(SOURCE, undefined, { "src/types.ts": TYPES }, options).build();
  const app = await project.start({ onError() {} });
  const open = (request) => app.openScope("request", { id: { text: request.url } });
  const adapters = await import("../../dist/esm/http/index.js");
  const server = await SERVERS[framework](adapters, app, open, (path) => answer(path, app));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const agent = new http.Agent({ keepAlive: true, maxSockets: 200 });
  onTestFinished(() => (agent.destroy(), server.close().closeAllConnections()));
  const { port } = server.address();
  const send = (path, onRequest = () => {}) =>
    new Promise((resolve) => {
      const headers = { "content-type": "text/plain" };
      const request = http.request(
        { host: "127.0.0.1", port, path, method: "POST", headers, agent },
        async (response) => resolve(`${response.statusCode} ${(await response.toArray()).join("")}`),
      );
      onRequest(request.on("error", () => resolve("aborted")).end("body"));
    });
  return { app, port, send, counts: (await import(project.path("dist/beans.js"))).counts };
}

test.each(Object.keys(SERVERS))("%s: 10,000 overlapping requests each see their own beans", async (framework) => {
  const clients = new Map();
  const strays = [];
  const { app, send, counts } = await serve(framework, async (path, { beans }) => {
    const before = beans.front.visit();
    if (path.endsWith("07")) clients.get(path).destroy();
    await turn();
    if (path.endsWith("3")) throw new Error("refused");
    if (before.id.text !== path || (before.isOpen && beans.front.visit() !== before)) strays.push(path);
    return before.id.text;
  });
  const paths = Array.from({ length: 10_000 }, (_, i) => `/${i + 100}`);
  const answers = await Promise.all(paths.map((path) => send(path, (request) => clients.set(path, request))));
  const expected = (path) => (path.endsWith("07") ? "aborted" : path.endsWith("3") ? "500" : `200 ${path}`);
  expect(answers.map((answer) => answer.replace(/^500.*/s, "500"))).toEqual(paths.map(expected));
  expect(strays).toEqual([]);
  await vi.waitFor(() => expect(counts).toEqual({ made: 10_000, closed: 10_000 }), 10_000);
  await app.close();
});

test.each(Object.keys(SERVERS))(
  "%s: a close finishes the requests in flight and turns new ones away",
  async (framework) => {
    let release;
    const { app, send, counts } = await serve(framework, async (_, { beans }) => {
      await new Promise((resolve) => (release = resolve));
      return String(beans.front.visit().isOpen);
    });
    const inFlight = send("/a");
    await vi.waitFor(() => expect(release).toBeDefined(), 10_000);
    const closed = app.close();
    expect(await send("/b")).toBe("503 ");
    release();
    expect(await inFlight).toBe("200 true");
    await closed;
    expect(counts).toEqual({ made: 1, closed: 1 });
  },
);

test("the scopes of pipelined requests close when their socket does", async () => {
  const { port, counts } = await serve("Express", (_, { beans }) => (beans.front.visit(), new Promise(() => {})));
  const socket = net.connect(port, "127.0.0.1");
  socket.write("GET /a HTTP/1.1\r\nHost: a\r\n\r\n".repeat(3));
  await vi.waitFor(() => expect(counts.made).toBe(3), 10_000);
  socket.destroy();
  await vi.waitFor(() => expect(counts.closed).toBe(3), 10_000);
});
