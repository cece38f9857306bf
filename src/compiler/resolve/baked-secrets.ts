import { idOf, isIndex, kebabCase, parseKey, showKey, variableOf } from "../../properties/keys.js";
import { namesIn } from "../../properties/placeholders.js";
import { asBoolean, asDuration } from "../../properties/scalars.js";
import type { Entry } from "../../properties/tree.js";
import { diagnostic } from "../model/diagnostic.js";
import type { Proof } from "./proof.js";

// Narrower than what is masked, since a false alarm here fails `--strict`.
const SECRET_WORD =
  /^(\w*(password|passwd|passphrase|secret|token|credential)|pass|pwd|(api|access|secret|private)?key)s?$/;
/** A last word that says that the value is about a secret, and is not one. */
const HARMLESS_WORD =
  /^(algorithm|endpoint|file|format|header|issuer|location|name|path|prefix|provider|store|type|ur[il]|user|username)s?$/;
const PASSWORD_IN_URL = /:\/\/[^/@:\s]*:(?!\$\{)[^/@\s]+@|[?&;]password=(?!\$\{)[^&;]/i;
const WINDOW = 1000;

function isSecretKey({ path, text }: Entry): boolean {
  const words = path.filter((segment) => !isIndex(segment)).flatMap((segment) => kebabCase(segment).split(/[-_.]/));
  const last = words.at(-1) ?? "";
  const isAboutOne = HARMLESS_WORD.test(last) || asDuration.parse(text) !== undefined;
  return (
    last === "authorization" || SECRET_WORD.test(last) || (!isAboutOne && words.some((word) => SECRET_WORD.test(word)))
  );
}

export function reportBakedSecrets({ files, solver, report }: Proof): void {
  const entries = files.layers.flatMap(({ source, when }) => (solver.isPossible(when) ? source.entries : []));
  // With `db.password: ${raw}`, the secret is in `raw`.
  const feeding = new Set(
    entries
      .filter(({ text }) => /^\$\{[^}]*\}$/.test(text))
      .filter(isSecretKey)
      .flatMap(({ text }) => namesIn(text))
      .map(({ name }) => idOf(parseKey(name))),
  );
  for (const entry of entries) {
    const { path } = entry;
    const text = entry.text.slice(0, WINDOW);
    const isLiteral = text.trim() !== "" && !/(?<!\\)\$\{.*\}/.test(text) && asBoolean.parse(text) === undefined;
    const isSecret = isLiteral && (isSecretKey(entry) || feeding.has(idOf(path)));
    if (!isSecret && (text.startsWith("${") || !PASSWORD_IN_URL.test(text))) continue;
    const variable = variableOf(path);
    const help = `give it at start, by writing \${${variable}}; if it is no secret, write \${${variable}:the value}`;
    const message = `${showKey(path)} looks secret, and its value is baked into the module that you commit`;
    report(diagnostic("baked-secret", files.placeOf(entry)!, message, help));
  }
}
