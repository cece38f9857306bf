export default {
  contexts: {
    core: {
      include: ["src/core/**"],
      out: "src/core.gen.ts",
      profiles: { oneOf: [["dev", "prod"]], groups: { prod: ["audited"] }, default: ["dev"] },
      envPrefix: "SHOP",
    },
    web: {
      parent: "core",
      include: ["src/web/**"],
      out: "src/web.gen.ts",
      configFiles: ["web"],
      scopes: { session: {}, request: { within: "session" } },
    },
  },
};
