import { join } from "node:path";
import { App } from "aws-cdk-lib";
import { bundle } from "./bundle.ts";
import { deployedOptions } from "./options.ts";
import { addStack } from "./stack.ts";

const app = new App();
const deployed = await deployedOptions(app);
addStack(app, await bundle(join(app.outdir, "bundle")), deployed);
app.synth();
