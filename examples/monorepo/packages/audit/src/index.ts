import { compose, Import } from "beanwire";
import { Audit } from "./audit.js";

export { Audit };
export const EnableAudit = () => compose(Import(Audit));
