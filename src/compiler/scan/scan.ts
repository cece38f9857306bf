import type ts from "./typescript.cjs";
import type { BeanDefinition, DeclaredType, Definitions, Lookalike } from "../model/definition.js";
import { diagnostic, wholeFile } from "../model/diagnostic.js";
import type { Manifest } from "../model/library.js";
import type { Settings } from "../model/settings.js";
import type { Shape } from "../model/shape.js";
import type { TypeKey } from "../model/type-key.js";
import { addedClass, addedProduct, declaredTypes, type Product } from "./additions.js";
import { misfitsOf } from "./assisted.js";
import { withRejectedArguments } from "./constraints.js";
import { entryPoints } from "./entry-points.js";
import { importStyle, unreachableBeans } from "./import-style.js";
import { matchingFiles } from "./inputs.js";
import { Lookalikes } from "./lookalikes.js";
import { manifestDeclarations } from "./manifest.js";
import type { Members } from "./members.js";
import type { Project } from "./project.js";
import { valueShapes } from "./shapes.js";

/** What the scans of related contexts have in common. */
export interface Shared {
  readonly tsconfig: ts.ParsedCommandLine;
  readonly project: Project;
  readonly members: Members;
  /** Whether what the readers find is reported. */
  readonly hearing: { isOn: boolean };
  readonly shapes: Record<string, Shape | null>;
  readonly beans: BeanDefinition[][];
}

/** The beans that one context's source has, and what later stages may still ask about that source. */
export class Scan {
  private index: Lookalikes | undefined;

  constructor(
    private readonly shared: Shared,
    private readonly settings: Settings,
    private readonly isWanted: boolean,
    private readonly files: readonly ts.SourceFile[],
    readonly beans: BeanDefinition[],
  ) {
    shared.beans.push(beans);
  }

  /** The definitions of these beans, which extensions may have changed. A parent's come before its children's. */
  define(beans: readonly BeanDefinition[]): Definitions {
    const { project, tsconfig, shapes } = this.shared;
    const style = importStyle(tsconfig.options, this.settings.out, this.files);
    return this.heard(() => {
      for (const fault of unreachableBeans(beans, this.settings.out, style)) project.report(fault);
      const judged = beans.map((bean) => withRejectedArguments(project, bean));
      Object.assign(shapes, valueShapes(project, beans));
      return {
        beans: judged,
        shapes: { ...shapes },
        misfits: misfitsOf(project, [...beans, ...this.shared.beans.flat()]),
        exports: project.declarations.allExports(),
        importStyle: style,
      };
    });
  }

  /** Serves only the wording of faults, which is why it is no part of the definitions. */
  lookalikes(type: TypeKey): readonly Lookalike[] {
    const { project, beans } = this.shared;
    const { program } = project;
    const isOwn = (file: ts.SourceFile): boolean =>
      file.isDeclarationFile ? !project.libraries.isForeign(file) : !program.isSourceFileFromExternalLibrary(file);
    this.index ??= new Lookalikes(
      project,
      program.getSourceFiles().filter(isOwn),
      new Set(this.files),
      new Set(beans.flat().map(({ id }) => id)),
    );
    return this.index.of(type);
  }

  types(): DeclaredType[] {
    return declaredTypes(this.shared.project, this.files);
  }

  /** A text says why there can be no such bean. */
  add(wish: Product | { readonly class: TypeKey }): BeanDefinition | string {
    const { project, members } = this.shared;
    return this.heard(() =>
      "class" in wish ? addedClass(project, members, wish.class) : addedProduct(project, members, wish),
    );
  }

  /** What a library's manifest says of this source. */
  manifest(
    { beans, shapes }: Definitions,
    excludeFromAuto: readonly string[],
  ): Pick<Manifest, "entries" | "declarations"> {
    const { project, tsconfig } = this.shared;
    const { home } = project.packages;
    const entries = [...entryPoints(home, tsconfig)].flatMap(([specifier, name]) => {
      const file = project.program.getSourceFile(name);
      return file ? [[specifier, file] as const] : [];
    });
    return this.heard(() => {
      const refuse = (message: string, help: string): void =>
        project.report(diagnostic("invalid-settings", wholeFile(`${home}/package.json`), message, help));
      const excluded = new Set(
        excludeFromAuto.flatMap((glob) => {
          const files = matchingFiles(home, [glob]);
          if (files.length === 0)
            refuse(`--exclude-from-auto ${glob} matches no file`, "it is relative to package.json");
          return files;
        }),
      );
      if (entries.length === 0) {
        const help = 'name what the tsconfig builds, as in "exports": { ".": "./dist/index.js" } for src/index.ts';
        refuse("no entry point in package.json leads to a source file", help);
        return { entries: [], declarations: [] };
      }
      const input = new Set(this.files);
      const declarations = manifestDeclarations(project, {
        entries,
        beans,
        shapes: [...Object.values(shapes), ...beans.map(({ maker }) => ("shape" in maker ? maker.shape : null))].filter(
          (shape) => shape !== null,
        ),
        isAutomatic: (file) => input.has(file) && !excluded.has(file.fileName),
      });
      return { entries: entries.map(([specifier]) => specifier), declarations };
    });
  }

  private heard<T>(read: () => T): T {
    const { hearing } = this.shared;
    hearing.isOn = this.isWanted;
    try {
      return read();
    } finally {
      hearing.isOn = false;
    }
  }
}
