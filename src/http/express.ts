import type { IncomingMessage, ServerResponse } from "node:http";
import type { ApplicationContext } from "../markers/index.js";
import { exchangeOf, isShuttingDown, openRequest, type Open, type RequestScope } from "./exchange.js";
import { turnAway } from "./node.js";

/** Middleware for Express or Connect. All that comes after it runs in a scope of the request's own. */
export function expressScope<
  Request extends IncomingMessage = IncomingMessage,
  Response extends ServerResponse = ServerResponse,
>(
  context: ApplicationContext,
  open: Open<Request, Response, RequestScope> = () => openRequest(context),
): (request: Request, response: Response, next: () => void) => void {
  isShuttingDown(context);
  return (request, response, next) => {
    if (isShuttingDown(context)) turnAway(response);
    else exchangeOf(context, open(request, response), request, response).run(() => next());
  };
}
