// Times one request under each container: open a scope, get five scoped beans, close it.
import { erased } from "../contenders/beanwire.js";
import { Builder } from "../contenders/building.js";
import { handWritten } from "../contenders/hand-written.js";
import { PEERS, inversifyInOneGet } from "../contenders/peers.js";
import { fastestPeer, race, standings, timeRatios } from "../contenders/race.js";
import { graph } from "../projects/graph.js";
import { JUDGED, atLeast, atMost, judged, table } from "../support/figures.js";

/** Few, since a scope of some peers costs more with each singleton. */
const SINGLETONS = 20;
const SCOPED = 5;

/** @param {import("../main.js").Options} options */
export async function run({ workspace, rounds = 5 }) {
  const scoped = Array.from({ length: SCOPED }, (_, index) => {
    const id = SINGLETONS + index;
    return { id, needs: [index * 4, ...(index > 0 ? [id - 1] : [])], isScoped: true };
  });
  const services = [...graph(SINGLETONS), ...scoped];
  const contenders = [handWritten, erased, ...PEERS, inversifyInOneGet];
  const programs = await new Builder(workspace, "scope", services).bundled(contenders);
  const entrants = race(programs, "scope.js", services, rounds);
  const ours = entrants.find(({ contender }) => contender === erased);
  const lead = (peer, target) => [`${peer.title}, over beanwire`, ...judged(timeRatios(peer, ours), target)];
  const leads = [lead(fastestPeer(entrants.slice(0, -1)), atLeast(5)), lead(entrants.at(-1))];
  return `Open a scope, get ${SCOPED} scoped beans and await the close, beside ${SINGLETONS} singletons.
Each takes a singleton and the one before it. None has a close hook.

${standings(entrants, atMost(3))}

The last row opens and closes no scope: its beans are shared within one call. The target is for the peers that open one.

${table(["Against the fastest peer", ...JUDGED], leads)}`;
}
