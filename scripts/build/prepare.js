// npm runs this when it packs the project or installs it from git, which need the build. It also runs it
// after `npm ci` in a checkout, which does not: every script there builds what it needs.
const { execSync } = require("node:child_process");
const { realpathSync } = require("node:fs");

const { INIT_CWD = ".", npm_command: command, npm_config_global: isGlobal } = process.env;
const isSettingUpCheckout =
  ["ci", "install"].includes(command) && !isGlobal && realpathSync(INIT_CWD) === realpathSync(".");

// The build's output goes to standard error, since `npm pack` prints its result on standard output.
if (!isSettingUpCheckout) {
  execSync("npm run build", { stdio: ["ignore", 2, 2], env: { ...process.env, RANGEVOL_DIST: undefined } });
}
