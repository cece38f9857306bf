import { createContext } from "./wiring.gen.js";

await using app = await createContext();
app.beans.shop.sell("a@example.com");
console.log(`made ${app.beans.audit.made.join(", ")}`);
