import { AsyncResource } from "node:async_hooks";
import type { EventEmitter } from "node:events";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { ApplicationContext } from "../markers/index.js";
import { lifetimeOf } from "../runtime/context.js";
import { DRAINING } from "../runtime/lifetime.js";
import type { OpenScope } from "../runtime/types.js";

/** What the adapters need of a scope. */
export type RequestScope = Pick<OpenScope, "run" | "close">;

/** Opens the scope of one request, which is where its externals are handed in. */
export type Open<Request, Response, Scope> = (request: Request, response: Response) => Scope;

/** A request with its scope. The scope closes when the response has ended or been cut off, and nothing holds it. */
export interface Exchange<Scope> {
  readonly scope: Scope;
  /** Runs a step of the request in its scope, which stays open until a promise that the step returns has settled. */
  readonly run: <T>(step: () => T) => T;
}

/** By socket, what waits for it to close. A pipelined response that never got its turn has no event of its own. */
const waiting = new WeakMap<EventEmitter, Set<() => void>>();

/** Whether the context is past taking requests. Throws if it is no context, so each adapter also asks at once. */
export function isShuttingDown(context: ApplicationContext): boolean {
  return lifetimeOf(context, "the first argument").state >= DRAINING;
}

export function report(context: ApplicationContext, error: unknown): void {
  lifetimeOf(context, "the first argument").report(error);
}

/** Opens the plain `request` scope. */
export function openRequest(context: ApplicationContext): RequestScope {
  return (context as unknown as OpenScope).openScope("request");
}

export function exchangeOf<Scope extends RequestScope>(
  context: ApplicationContext,
  scope: Scope,
  request: IncomingMessage,
  response: ServerResponse,
): Exchange<Scope> {
  let holds = 1;
  let release!: () => void;
  let resource!: AsyncResource;
  // One run spans the exchange, so that a close of the context waits for it.
  const over = scope.run(() => {
    resource = new AsyncResource("beanwire.request");
    const released = new Promise<void>((resolve) => (release = () => void (--holds === 0 && resolve())));
    return released.then(() => scope.close());
  });
  over.catch((error: unknown) => report(context, error));

  // Their events come from the socket, which knows no scope. Without this, a body parser's callback would lose it.
  for (const emitter of [request, response] as EventEmitter[]) emitter.emit = resource.bind(emitter.emit.bind(emitter));
  whenOver(request, response, release);
  return {
    scope,
    run(step) {
      const result = resource.runInAsyncScope(step);
      if (result instanceof Promise) {
        holds++;
        result.then(release, release);
      }
      return result;
    },
  };
}

function whenOver({ socket }: IncomingMessage, response: ServerResponse, action: () => void): void {
  if (socket.destroyed || response.destroyed || response.writableFinished) return action();
  let ofSocket = waiting.get(socket);
  if (!ofSocket) {
    const all = (ofSocket = new Set());
    waiting.set(socket, all);
    // A request that a test injects has a socket that is no emitter.
    (socket as Partial<EventEmitter>).once?.("close", () => all.forEach((one) => one()));
  }
  const once = (): void => void (ofSocket.delete(once) && action());
  ofSocket.add(once);
  response.once("finish", once).once("close", once);
}
