// ts-morph's compiler. It is required, since an `import` has Node parse the package twice more to find its exports.
/* eslint-disable @typescript-eslint/no-require-imports */
import morph = require("ts-morph");
import ts = morph.ts;

export = ts;
