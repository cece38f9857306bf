import type { IncomingMessage, ServerResponse } from "node:http";
import type { ApplicationContext } from "../markers/index.js";
import { exchangeOf, isShuttingDown, openRequest, type Exchange, type Open, type RequestScope } from "./exchange.js";
import { turnAway } from "./node.js";

interface Request {
  readonly raw: IncomingMessage;
}

interface Reply {
  readonly raw: ServerResponse;
  hijack(): unknown;
}

interface Route {
  handler: (this: unknown, request: Request, reply: Reply) => unknown;
}

interface Hooks {
  addHook(name: "onRequest", hook: (request: Request, reply: Reply, done: () => void) => void): unknown;
  addHook(name: "onRoute", hook: (route: Route) => void): unknown;
}

/** Takes the types of the request and the reply from the server, so that `open` needs no annotations. */
type Server<Request, Reply> = {
  addHook: unknown;
  errorHandler: (error: never, request: Request, reply: Reply) => unknown;
};

/** Gives each request of a Fastify server a scope of its own. Call it before the routes and the hooks that need one. */
export function fastifyScope<FastifyRequest, FastifyReply>(
  context: ApplicationContext,
  server: Server<FastifyRequest, FastifyReply>,
  open: Open<FastifyRequest, FastifyReply, RequestScope> = () => openRequest(context),
): void {
  const hooks = server as unknown as Hooks;
  const exchanges = new WeakMap<Request, Exchange<RequestScope>>();
  isShuttingDown(context);

  hooks.addHook("onRequest", (request, reply, done) => {
    if (isShuttingDown(context)) {
      reply.hijack();
      return turnAway(reply.raw);
    }
    const scope = open(request as FastifyRequest, reply as FastifyReply);
    const exchange = exchangeOf(context, scope, request.raw, reply.raw);
    exchanges.set(request, exchange);
    exchange.run(() => done());
  });

  // A handler whose client has gone keeps its beans until it is done.
  hooks.addHook("onRoute", (route) => {
    const { handler } = route;
    route.handler = function (request, reply) {
      const call = (): unknown => handler.call(this, request, reply);
      const exchange = exchanges.get(request);
      return exchange ? exchange.run(call) : call();
    };
  });
}
