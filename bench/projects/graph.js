// The graph of services that every project and every container is given.

/** @typedef {{ id: number, needs: number[], isScoped?: boolean }} Service */

/** The same number from 0 up to 1 on every run. @param {number} seed */
function scatter(seed) {
  const once = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
  const twice = Math.imul(once ^ (once >>> 12), 0x297a2d39);
  return ((twice ^ (twice >>> 15)) >>> 0) / 2 ** 32;
}

/**
 * Each service takes up to three from the first two thirds of those before it. That keeps the graph about as deep as
 * an application's. One long chain would punish the containers that walk it by recursion.
 * @param {number} size @returns {Service[]}
 */
export function graph(size) {
  return Array.from({ length: size }, (_, id) => {
    const picks = id === 0 ? [] : [1, 2, 3].map((pick) => Math.floor((scatter(id * 3 + pick) * id * 2) / 3));
    return { id, needs: [...new Set(picks)] };
  });
}
