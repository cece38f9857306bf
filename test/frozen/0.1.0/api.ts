// The public names of this release, separated by white space.

export const ENTRIES = {
  ".": {
    conditions: "import require",
    values: `AfterInit ApplicationReady Around Bean BeforeInit Component Conditional ConditionalOnBean
      ConditionalOnMissingBean ConditionalOnPackage ConditionalOnProperty ConditionalOnSingleCandidate
      Configuration ConfigurationProperties ContextClosed ContextRefreshed Controller DependsOn
      EachBean EachProperty EnvironmentChanged EventListener Fallback Import Initializer Inject Lazy
      Order PostConstruct PreDestroy Primary Profile Qualifier Replaces Repository Runner Scheduled
      Scope Service compose defineConfig`,
    types: `ApplicationContext Assisted AsyncProvider BeanEntry BeanName BeanOptions Class Config
      ContextConfig DataSize Duration Environment EventPublisher Externals Factory Interceptor
      Invocation Marker MutableEnvironment Named Properties PropertyConditionOptions Provider Value`,
  },
  "./runtime": {
    conditions: "import require",
    values: `Concurrency Dispatcher Lifecycle OnDemand Parent externalsOf failedSync intercepted listOf mapOf
      openEnvironment openEnvironmentSync proved recordOf replacing setOf startedSync`,
    types: `ContextOptions Handle OpenScope OwnMaking StartOptions WiredContext`,
  },
  "./runtime/config": {
    conditions: "import require",
    values: `asBigInt asBoolean asDataSize asDate asDuration asEach asInstance asList asMap asNumber asObject
      asOneOf asPeriod asRecord asSet asString asUrl childConfig eachOf inOrder initializeSync
      loadConfig loadConfigSync optional valuesOf`,
    types: ``,
  },
  "./http": {
    conditions: "import require",
    values: `expressScope fastifyScope httpScope`,
    types: ``,
  },
  "./compiler": {
    conditions: "import",
    values: `Session check config defineExtension generate graph library watch`,
    types: `BeanGraph BeanInfo BeanTraits Code ConditionId ConditionNode ConfigKey ConfigResult
      ContextProperties DeclaredTypeInfo Diagnostic Extension ExtensionApi GraphBean GraphNeed
      GraphResult GraphSwitch JsonSchema NewBean Options Output Place Related Result Selection
      TypeInfo Watcher When`,
  },
  "./vite": {
    conditions: "import",
    values: `default`,
    types: `PluginOptions`,
  },
  "./rollup": {
    conditions: "import",
    values: `default`,
    types: `PluginOptions`,
  },
  "./esbuild": {
    conditions: "import",
    values: `default`,
    types: `PluginOptions`,
  },
  "./webpack": {
    conditions: "import",
    values: `default`,
    types: `PluginOptions`,
  },
};

export const COMMANDS = {
  init: `-h --help`,
  generate: `-c --config -p --project --strict --format --context --profile --set -w --watch --no-cache -h
    --help --format=pretty --format=json --format=github --format=sarif`,
  check: `-c --config -p --project --strict --format --context --profile --set --no-cache -h --help
    --format=pretty --format=json --format=github --format=sarif`,
  explain: `-c --config -p --project --strict --format --context --profile --set -h --help --format=pretty
    --format=json`,
  graph: `-c --config -p --project --strict --format --context --profile --set -o --out -h --help
    --format=mermaid --format=dot --format=json --format=html`,
  config: `-c --config -p --project --strict --format --context --profile --set --schema -h --help
    --format=pretty --format=json`,
  library: `-c --config -p --project --strict --format --exclude-from-auto -h --help --format=pretty
    --format=json --format=github --format=sarif`,
};

export const CODES = `ambiguous-bean baked-secret bean-method-call breakable-switch cycle duplicate-library
  duplicate-name extension-error extension-warning ignored-config-file invalid-config-file
  invalid-manifest invalid-marker invalid-output invalid-property invalid-settings limit-exceeded
  missing-bean missing-property near-miss never-active no-beans not-exported not-formatted
  not-static scope-mismatch stale-wiring syntax-error unknown-property unlisted-manifest
  unresolved-type unusable-default unused-marker`;

/** Every setting that a context can have. The top level adds `tsconfig` and `contexts`, and a context `parent`. */
export const SETTINGS = {
  include: ["src/**"],
  exclude: ["src/web.ts"],
  out: "src/wiring.gen.ts",
  configFiles: ["application"],
  givenAtStart: ["db.*"],
  envPrefix: "APP",
  profiles: {
    oneOf: [["dev", "prod"]],
    atMostOneOf: [["a", "b"]],
    groups: { prod: ["a"] },
    default: ["dev"],
    open: true,
  },
  pin: { profiles: ["dev"], properties: { mode: "fast" } },
  scopes: { session: {}, request: { within: "session" } },
  lazy: false,
  sync: false,
  concurrent: false,
  standalone: false,
  excludeLibraries: [],
  extensions: [],
};
