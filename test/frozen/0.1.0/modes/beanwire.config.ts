export default {
  configFiles: [],
  contexts: {
    life: { include: ["src/life.ts"], out: "src/life.gen.ts" },
    concurrent: { include: ["src/concurrent.ts"], out: "src/concurrent.gen.ts", concurrent: true },
    sync: { include: ["src/sync.ts"], out: "src/sync.gen.ts", sync: true },
    configured: { include: ["src/sync.ts", "src/configured.ts"], out: "src/configured.gen.ts", sync: true, lazy: true },
  },
};
