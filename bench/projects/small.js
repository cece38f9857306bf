// Two small applications, each with beanwire and by hand. Each prints one greeting.
// All the classes of one stand in one file, so that none of its own code is loaded on demand.

/** @typedef {{ wired: Record<string, string>, byHand: Record<string, string>, greeting: string }} Application */

const WIRED_MAIN = `import { createContext } from "./wiring.gen.js";

const app = await createContext();
console.log(app.beans.greeter.greet("Ada"));
await app.close();
`;

/** @param {string} classes */
const unmarked = (classes) => classes.replace(/^(@|import ).*\n/gm, "");

const GREETER = `export interface Mailer {
  send(to: string): string;
}

@Component()
export class Greeter {
  constructor(private readonly mailer: Mailer) {}

  greet(name: string): string {
    return this.mailer.send(name);
  }
}
`;

const PLAIN = `import { Component } from "beanwire";

${GREETER}
@Component()
export class ConsoleMailer implements Mailer {
  send(to: string): string {
    return "Hello, " + to;
  }
}
`;

const CONFIGURED = `import { Component, ConfigurationProperties, Profile } from "beanwire";

${GREETER}
@ConfigurationProperties("mail")
export class MailProperties {
  host!: string;
  port: number = 25;
  secure: boolean = false;
}

@Component()
@Profile("prod")
export class SmtpMailer implements Mailer {
  constructor(private readonly mail: MailProperties) {}

  send(to: string): string {
    return (this.mail.secure ? "smtps://" : "smtp://") + to + "@" + this.mail.host + ":" + this.mail.port;
  }
}

@Component()
@Profile("!prod")
export class ConsoleMailer implements Mailer {
  constructor(private readonly mail: MailProperties) {}

  send(to: string): string {
    return "Hello, " + to + " at " + this.mail.host;
  }
}
`;

/** @type {Application} */
export const plain = {
  greeting: "Hello, Ada",
  wired: { "src/beans.ts": PLAIN, "src/main.ts": WIRED_MAIN },
  byHand: {
    "src/beans.ts": unmarked(PLAIN),
    "src/main.ts": `import { ConsoleMailer, Greeter } from "./beans.js";

console.log(new Greeter(new ConsoleMailer()).greet("Ada"));
`,
  },
};

/** @type {Application} */
export const configured = {
  greeting: "Hello, Ada at localhost",
  wired: {
    "application.yaml": "mail:\n  host: localhost\n",
    "application-prod.yaml": "mail:\n  host: mail.example.com\n  secure: true\n",
    "src/beans.ts": CONFIGURED,
    "src/main.ts": WIRED_MAIN,
  },
  byHand: {
    "src/beans.ts": unmarked(CONFIGURED),
    "src/main.ts": `import { ConsoleMailer, Greeter, MailProperties, SmtpMailer } from "./beans.js";

const isProd = globalThis.process?.env.PROFILES_ACTIVE === "prod";
const mail = Object.assign(new MailProperties(), { host: isProd ? "mail.example.com" : "localhost", secure: isProd });
console.log(new Greeter(isProd ? new SmtpMailer(mail) : new ConsoleMailer(mail)).greet("Ada"));
`,
  },
};
