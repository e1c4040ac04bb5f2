const { resolve } = require("node:path");

/** Where the build writes. */
exports.DIST = resolve(process.env.RANGEVOL_DIST ?? resolve(__dirname, "../../dist"));
