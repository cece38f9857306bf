import type { IncomingMessage, ServerResponse } from "node:http";
import type { ApplicationContext } from "../markers/index.js";
import { exchangeOf, isShuttingDown, openRequest, report, type Open, type RequestScope } from "./exchange.js";

type Listener = (request: IncomingMessage, response: ServerResponse) => void;
type Handler<Scope> = (request: IncomingMessage, response: ServerResponse, scope: Scope) => unknown;
type ScopeOf<Context> = Context extends { openScope(name: "request", externals: never): infer Scope }
  ? Scope
  : RequestScope;

/**
 * A listener for `http.createServer` that calls `handle` in a scope of the request's own. If it throws, the answer is
 * a 500 and the error goes to the context's `onError`.
 */
export function httpScope<Context extends ApplicationContext>(
  context: Context,
  handle: Handler<ScopeOf<Context>>,
): Listener;
export function httpScope<Scope extends RequestScope>(
  context: ApplicationContext,
  open: Open<IncomingMessage, ServerResponse, Scope>,
  handle: Handler<Scope>,
): Listener;
export function httpScope(
  context: ApplicationContext,
  first: Handler<never>,
  second?: Handler<RequestScope>,
): Listener {
  const open = second ? (first as Open<IncomingMessage, ServerResponse, RequestScope>) : () => openRequest(context);
  const handle = second ?? (first as Handler<RequestScope>);
  isShuttingDown(context);

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { scope, run } = exchangeOf(context, open(request, response), request, response);
    await run(() => handle(request, response, scope));
  }

  return (request, response) => {
    if (isShuttingDown(context)) return turnAway(response);
    serve(request, response).catch((error: unknown) => {
      report(context, error);
      if (response.headersSent) return void (response.writableEnded || response.destroy());
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      response.writeHead(500).end();
    });
  };
}

export function turnAway(response: ServerResponse): void {
  response.writeHead(503, { connection: "close" }).end();
}
