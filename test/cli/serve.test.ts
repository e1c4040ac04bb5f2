import { readFileSync, symlinkSync } from "node:fs";
import { request, Server } from "node:http";
import { request as secureRequest } from "node:https";
import { join } from "node:path";
import { generateCertificates } from "office-addin-dev-certs";
import { run, startServer } from "../../src/cli/serve";
import { scratchFolder } from "../support/scratch";

const log = jest.spyOn(console, "log").mockImplementation(() => {});
const PRIVATE = "the user's own file";
const folder = scratchFolder({
  "addin/manifest.xml": "<OfficeApp/>",
  "addin/taskpane.html": "<p>pane</p>",
  "addin/taskpane.css": "p {}",
  "addin/functions.js": "1",
  "addin/functions.json": "{}",
  "addin/assets/icon-16.png": "png",
  "addin/assets/two words.csv": "a,b",
  "addin-notes/private.txt": PRIVATE,
  "private.txt": PRIVATE,
});
const site = join(folder, "addin");
symlinkSync(join(folder, "addin-notes"), join(site, "linked"), "junction");

/** Sends the path exactly as written, where fetch would tidy it first. */
function send(url, path, options = {}) {
  return new Promise<{ status; headers; body }>((resolve, reject) => {
    (url.startsWith("https:") ? secureRequest : request)(
      url,
      { path, agent: false, ...options },
      async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, body });
      },
    )
      .on("error", reject)
      .end();
  });
}

describe("the server", () => {
  let server;
  beforeAll(async () => (server = await startServer({ directory: site, port: 0 })));
  afterAll(() => server.close());

  test.each([
    ["/taskpane.html?_host_Info=Excel$Win32", "text/html; charset=utf-8", "<p>pane</p>"],
    ["/taskpane.css", "text/css; charset=utf-8", "p {}"],
    ["/functions.js", "text/javascript; charset=utf-8", "1"],
    ["/functions.json", "application/json; charset=utf-8", "{}"],
    ["/manifest.xml", "application/xml; charset=utf-8", "<OfficeApp/>"],
    ["/assets/icon-16.png", "image/png", "png"],
    ["/assets/two%20words.csv", "text/csv; charset=utf-8", "a,b"],
  ])("serves %s as %s", async (path, type, body) => {
    const headers = { "content-type": type, "x-content-type-options": "nosniff" };
    expect(await send(server.url, path)).toMatchObject({ status: 200, headers, body });
  });

  test("leads from / to the pane", async () => {
    expect(await send(server.url, "/")).toMatchObject({
      status: 302,
      headers: { location: "/taskpane.html" },
    });
  });

  test("lets Excel on the web read the metadata from its own origin", async () => {
    const headers = { "access-control-allow-origin": "*" };
    expect(await send(server.url, "/functions.json")).toMatchObject({ headers });
    expect(await send(server.url, "/functions.json", { method: "OPTIONS" })).toMatchObject({
      status: 204,
      headers,
    });
  });

  test("lets icons be cached, and has code checked each time", async () => {
    expect((await send(server.url, "/assets/icon-16.png")).headers["cache-control"]).toMatch(/max-age=[1-9]/);
    expect((await send(server.url, "/functions.js")).headers["cache-control"]).toBe("no-cache");
  });

  test("answers HEAD with the length alone, and refuses to take anything in", async () => {
    const head = await send(server.url, "/taskpane.html", { method: "HEAD" });
    expect(head).toMatchObject({ status: 200, headers: { "content-length": "11" }, body: "" });
    expect((await send(server.url, "/taskpane.html", { method: "PUT" })).status).toBe(405);
  });

  test.each([
    "/../private.txt",
    "/assets/../../private.txt",
    "/%2e%2e/private.txt",
    "/..%2fprivate.txt",
    "/..%5cprivate.txt",
    "/%252e%252e/private.txt",
    "/../addin-notes/private.txt",
    "/linked/private.txt",
    `/${encodeURIComponent(join(folder, "private.txt"))}`,
    "/taskpane.html%00",
    "/%",
    "/assets",
    "/missing.js",
  ])("has nothing at %s", async (path) => {
    expect(await send(server.url, path)).toMatchObject({ status: 404, body: "Not Found\n" });
  });

  test.each([
    ["localhost:3000", 200],
    ["127.0.0.1", 200],
    ["example.com", 403],
    ["localhost.example.com", 403],
    ["127.0.0.1.example.com:3000", 403],
  ])("answers the Host header %s with %i", async (host, status) => {
    expect((await send(server.url, "/functions.js", { headers: { host } })).status).toBe(status);
  });
});

test("given a certificate, the server speaks HTTPS", async () => {
  // This writes three scratch files, and adds nothing to the system's store.
  const files = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));
  await generateCertificates(...files);
  const [ca, cert, key] = files.map((file) => readFileSync(file));
  const server = await startServer({ directory: site, port: 0, tls: { cert, key } });
  try {
    expect(server.url).toMatch(/^https:/);
    expect((await send(server.url, "/taskpane.html", { ca })).body).toBe("<p>pane</p>");
  } finally {
    await server.close();
  }
});

describe("rangevol serve", () => {
  const dist = process.env.RANGEVOL_DIST;
  let listen;
  const printed = () => new URL(/http\S+/.exec(log.mock.lastCall[0])[0]);

  beforeEach(() => {
    process.env.RANGEVOL_DIST = folder;
    listen = jest.spyOn(Server.prototype, "listen");
  });
  afterEach(() => {
    listen.mock.contexts.forEach((server) => server.close());
    listen.mockRestore();
    if (dist === undefined) delete process.env.RANGEVOL_DIST;
    else process.env.RANGEVOL_DIST = dist;
  });

  test("listens on loopback alone, and prints the pane's address", async () => {
    await run(["--port", "0"]);
    expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(["127.0.0.1"]);
    expect((await send(printed().origin, printed().pathname)).body).toBe("<p>pane</p>");
  });

  test("takes a free port when the usual one is busy", async () => {
    listen.mockImplementationOnce(function () {
      process.nextTick(() => this.emit("error", Object.assign(new Error("busy"), { code: "EADDRINUSE" })));
      return this;
    });
    await run([]);
    expect(listen.mock.calls.map(([port]) => port)).toEqual([3000, 0]);
    expect((await send(printed().origin, printed().pathname)).status).toBe(200);
  });

  test("says so when the port asked for is busy", async () => {
    await run(["--port", "0"]);
    const { port } = printed();
    await expect(run(["--port", port])).rejects.toThrow(`Port ${port} is taken`);
  });

  test.each([
    [["--port", "http"], /--port must be a whole number.*"http"/],
    [["--port", "65536"], /--port must be a whole number.*"65536"/],
    [["--port="], /--port must be a whole number/],
    [["--port", "-1"], /^[^\n]*--port[^\n]*$/],
    [["--host", "x"], /Unknown option '--host'/],
    [["folder"], /Unexpected argument 'folder'/],
  ])("refuses %j", async (args, message) => {
    await expect(run(args)).rejects.toMatchObject({ kind: "input", message: expect.stringMatching(message) });
  });

  test("says how to build when there is no site", async () => {
    process.env.RANGEVOL_DIST = scratchFolder();
    await expect(run([])).rejects.toThrow(/no built add-in.*npm run build/);
  });
});
