// A digest of which class each bean has and which beans it holds, to prove that a program made the graph it was given.
import { createHash } from "node:crypto";

/** @param {[id: number, needs: number[]][]} entries */
const digest = (entries) => createHash("sha256").update(JSON.stringify(entries)).digest("hex");

/** A second copy of a bean is not in the list, so it changes the digest. @param {object[]} beans In the order of their ids. */
export function checksumOfBeans(beans) {
  const ids = new Map(beans.map((bean, id) => [bean, id]));
  return digest(
    beans.map((bean, id) => [`run${id}` in bean ? id : -1, Object.values(bean).map((held) => ids.get(held) ?? -1)]),
  );
}

/** @param {string} title @param {string} checksum @param {import("../projects/graph.js").Service[]} services */
export function expectGraph(title, checksum, services) {
  if (checksum !== digest(services.map(({ id, needs }) => [id, needs]))) throw new Error(`${title} made another graph`);
}
