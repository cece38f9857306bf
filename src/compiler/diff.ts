import { createHash } from "node:crypto";
import { idOf, parseKey } from "../properties/keys.js";
import { namesIn } from "../properties/placeholders.js";
import { looksSecret, MASK, maskPasswords } from "../properties/secrets.js";
import { groupBy } from "./model/collections.js";

const MAX_EDITS = 2_000;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
/** A property with a text as its value, or else any text, so that what is inside one is never taken for a key. */
const BAKED_VALUE = new RegExp(String.raw`(${STRING}|(?<![\w$])[\w$]+)(\]?:\s*)(${STRING})|${STRING}`, "g");

/** A unified diff of two modules. It goes into CI logs, so the secrets that either has baked are masked. */
export async function diffOf(before: string, after: string): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const secrets = secretKeys(before + after);
  const options = { context: 2, maxEditLength: MAX_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const diff = createTwoFilesPatch(
    "committed",
    "generated",
    masked(before, secrets),
    masked(after, secrets),
    undefined,
    undefined,
    options,
  );
  return diff?.replace(/\0[^\0\n]*\0/g, "") ?? `(more than ${MAX_EDITS} lines differ)\n`;
}

const idOfKey = (key: string): string => idOf(parseKey(key.replace(/^["']|["']$/g, "")));

/** The keys that look secret, and those whose values flow into them. */
function secretKeys(modules: string): Set<string> {
  const pairs = [...modules.matchAll(BAKED_VALUE)].flatMap(([, key, , value]) => (key && value ? { key, value } : []));
  const byId = groupBy(pairs, ({ key }) => idOfKey(key));
  const secrets = new Set(
    pairs.filter(({ key }) => looksSecret([key.replace(/["']$/, "")])).map(({ key }) => idOfKey(key)),
  );
  for (const id of secrets)
    for (const { name } of (byId.get(id) ?? []).flatMap(({ value }) => namesIn(value))) secrets.add(idOfKey(name));
  return secrets;
}

/** A masked value keeps a digest between two NULs until the diff is made, so that a change to it still shows. */
function masked(module: string, secrets: ReadonlySet<string>): string {
  return module.replace(/\r\n?/g, "\n").replace(BAKED_VALUE, (whole, key?: string, colon?: string, value?: string) => {
    if (key === undefined || value === undefined) return whole;
    const isPlaceholder = /^.\$\{[\w.-]+\}.$/.test(value);
    const shown = secrets.has(idOfKey(key)) && !isPlaceholder ? `"${MASK}"` : maskPasswords(value);
    return shown === value ? whole : `${key}${colon}${shown}\0${createHash("sha256").update(value).digest("hex")}\0`;
  });
}
