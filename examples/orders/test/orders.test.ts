import { expect, test, vi } from "vitest";
import { createContext } from "../src/wiring.gen.js";
import { createContext as createTestContext } from "./wiring.gen.js";

const order = (quantity: number) => ({ email: "a@example.com", lines: [{ product: "espresso", quantity }] });

test("the real module, with one bean overridden, stores an order and keeps to the limit in its table", async () => {
  await using app = await createContext({ properties: { "web.port": 0 }, overrides: { countingIds: () => "fixed" } });
  const { server } = app.beans;
  expect((await server.inject().post("/orders").body(order(2))).statusCode).toBe(201);
  expect((await server.inject("/orders/fixed")).json()).toMatchObject({ totalCents: 2400 });
  expect((await server.inject().post("/orders").body(order(13))).json()).toMatchObject({
    message: "at most 12 of espresso",
  });
});

test("the test context has the fakes", async () => {
  await using app = await createTestContext({ properties: { "web.port": 0 } });
  await (await app.beans.orderService).place(order(1));
  await vi.waitFor(() => expect(app.beans.sentMail.recipients).toEqual(["a@example.com"]));
});
