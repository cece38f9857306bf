import type { Environment } from "../markers/index.js";
import { accepts, givenProfiles, IMPORT, keysOf, LOCATION } from "../properties/documents.js";
import { parseKey, variableOf } from "../properties/keys.js";
import type { ProfileRules } from "../properties/selection.js";
import { View } from "../properties/tree.js";
import { readOptions, type Given, type StartOptions } from "./options.js";
import { activeProfiles, profileFaults, refuse } from "./profiles.js";

type Core = Pick<Environment, "get" | "keys" | "refresh"> & {
  /** With an expression, only its answer is going to be used. */
  readonly activeProfiles: (expression?: string) => readonly string[];
};

/** Fills in the members that follow from the others. */
export function environmentOf({ activeProfiles: profiles, get, keys, refresh }: Core, envPrefix?: string): Environment {
  return {
    get profiles() {
      return profiles();
    },
    accepts: (expression) => accepts(expression, profiles(expression)),
    get,
    require(key) {
      const text = get(key);
      if (text === undefined)
        throw new Error(`${key} is not set (its variable is ${variableOf(parseKey(key), envPrefix)})`);
      return text;
    },
    keys,
    refresh,
  };
}

const namesFiles = (view: View): boolean => [IMPORT, LOCATION].some((key) => view.at(key).nodes.length > 0);

export function refuseFiles(view: View): void {
  if (namesFiles(view)) throw new Error(`cannot start: the module is sync, so it takes no ${IMPORT} or ${LOCATION}`);
}

/**
 * The environment of a project that uses no properties. Throws unless the selection is one that the build proved.
 * Files and placeholders are handled by code that is loaded only if this start brings any.
 */
export async function openEnvironment(options: StartOptions, rules: ProfileRules): Promise<Environment> {
  const given = readOptions(options);
  if (!namesFiles(View.of(given.sources)) && !given.sources[0].entries.some(({ text }) => text.includes("${")))
    return plainEnvironment(given, rules);
  const config = await (await import("./config/config.js")).loadConfig(options, { profiles: rules });
  config.check();
  return config.environment;
}

/** As {@link openEnvironment}, under the setting `sync`. Placeholders stay as they are written. */
export function openEnvironmentSync(options: StartOptions, rules: ProfileRules): Environment {
  const given = readOptions(options);
  refuseFiles(View.of(given.sources));
  return plainEnvironment(given, rules);
}

function plainEnvironment({ profiles, sources }: Given, rules: ProfileRules): Environment {
  const view = View.of(sources);
  const active = Object.freeze(
    activeProfiles(profiles.length > 0 ? profiles : givenProfiles(view, ({ text }) => text), [], rules),
  );
  refuse("start", profileFaults(active, rules));
  return environmentOf({
    activeProfiles: () => active,
    get: (key) => view.at(key).entry?.text,
    keys: () => keysOf(sources.slice(0, 2)),
    refresh: async () => {},
  });
}
