import type { ts } from "ts-morph";
import type { Report } from "../model/diagnostic.js";
import type { Declarations } from "./declarations.js";
import type { MarkerReader } from "./marker-reader.js";
import type { Packages } from "./packages.js";
import type { Supertypes } from "./supertypes.js";
import type { TypeReader } from "./type-reader.js";

/** The program under scan, with the readers that share their caches over it. */
export interface Project {
  readonly checker: ts.TypeChecker;
  readonly packages: Packages;
  readonly declarations: Declarations;
  readonly types: TypeReader;
  readonly supertypes: Supertypes;
  readonly markers: MarkerReader;
  readonly report: Report;
}
