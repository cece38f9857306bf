import { defineExtension } from "beanwire/compiler";

/** Makes a bean of every interface that extends `Dao`, and names their factory as the config says. */
export default defineExtension((api) => {
  const factory = api.beans().find(({ type }) => type.name === "DaoFactory");
  if (!factory) return api.report({ message: "there is no DaoFactory", help: "mark it with @Component()" });

  for (const type of api.types()) {
    const dao = type.supertypes.find(({ name }) => name === "Dao");
    if (type.kind === "interface" && dao) api.add({ type, factory, method: "create", args: [dao.args[0].name] });
  }
  api.rename(factory, api.property("daos.factory-name") ?? factory.name);
});
