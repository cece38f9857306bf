import { Component, PreDestroy, Scope, type Externals } from "beanwire";
import type { FastifyRequest } from "fastify";

export interface RequestInputs extends Externals<"request"> {
  request: FastifyRequest;
}

/** Gathers what happens in one request, and prints it as one line when the request is over. */
@Component()
@Scope("request")
export class RequestLog {
  private readonly notes: string[] = [];

  constructor(private readonly request: FastifyRequest) {}

  note(text: string): void {
    this.notes.push(text);
  }

  @PreDestroy()
  print(): void {
    console.log(`${this.request.id} ${this.request.method} ${this.request.url}: ${this.notes.join("; ")}`);
  }
}
