// Microsoft's validator is an online service, and its public schemas predate the shared runtime.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OfficeAddinManifest } from "office-addin-manifest";
import { parseStringPromise } from "xml2js";
import { filesIn } from "../support/scratch";
import { SITE } from "../support/site";

const MANIFEST = join(SITE, "manifest.xml");
const ORIGIN = "https://localhost:3000/";

let elements;
function flatten(node, parent = undefined) {
  const element = {
    name: node["#name"],
    parent,
    ...node.$,
    children: (node.$$ ?? []).map((child) => child["#name"]),
  };
  return [element, ...(node.$$ ?? []).flatMap((child) => flatten(child, element))];
}
beforeAll(async () => {
  const options = { explicitRoot: false, explicitChildren: true, preserveChildrenOrder: true };
  elements = flatten(await parseStringPromise(readFileSync(MANIFEST), options));
});

const named = (name, parent = undefined) =>
  elements.filter((element) => element.name === name && (!parent || element.parent.name === parent));
const resources = () => elements.filter(({ parent }) => parent?.parent?.name === "Resources");
const resourceOf = ({ resid }) => resources().find(({ id }) => id === resid);
const valueOf = (element) => (element.resid ? resourceOf(element) : element).DefaultValue;

function pngSize(url) {
  const bytes = readFileSync(join(SITE, url.replace(ORIGIN, "")));
  expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
  return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
}

test("office-addin-manifest reads it as an Excel task pane add-in", async () => {
  expect(await OfficeAddinManifest.readManifestFile(MANIFEST)).toMatchObject({
    // Workbooks know the add-in, and its saved settings, by this id.
    id: "5ce0f91a-e33e-49ba-a7d9-c5ec2504be6a",
    version: expect.stringMatching(/^[1-9]\d*(\.\d+){3}$/),
    officeAppType: "TaskPaneApp",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
  });
});

test("it states the oldest Excel that it supports", () => {
  expect(Object.fromEntries(named("Set").map(({ Name, MinVersion }) => [Name, MinVersion]))).toEqual({
    SharedRuntime: "1.1",
    ExcelApi: "1.12",
    CustomFunctionsRuntime: "1.1",
  });
});

test("the formulas are in the namespace RV, from the built script and metadata", () => {
  const sources = ["Script", "Metadata"].flatMap((parent) => named("SourceLocation", parent));
  expect([...named("Namespace"), ...sources].map(valueOf)).toEqual([
    "RV",
    `${ORIGIN}functions.js`,
    `${ORIGIN}functions.json`,
  ]);
});

test("every resource id resolves to a resource of the right kind", () => {
  const kinds = {
    "bt:Image": "bt:Images",
    Description: "bt:LongStrings",
    Label: "bt:ShortStrings",
    Namespace: "bt:ShortStrings",
    Title: "bt:ShortStrings",
  };
  for (const element of elements.filter(({ resid }) => resid)) {
    const kind = kinds[element.name] ?? "bt:Urls";
    expect([element.resid, resourceOf(element)?.parent.name]).toEqual([element.resid, kind]);
  }
});

test("every resource is used, and has an id of its own of at most 32 characters", () => {
  const ids = resources().map(({ id }) => id);
  expect(ids.sort()).toEqual([...new Set(elements.flatMap(({ resid }) => resid ?? []))].sort());
  expect(ids.filter((id) => id.length > 32)).toEqual([]);
});

test("texts are within Office's lengths", () => {
  const limits = [
    [[...named("DisplayName"), ...named("bt:String", "bt:ShortStrings")], 125],
    [[...named("Description", "OfficeApp"), ...named("bt:String", "bt:LongStrings")], 250],
  ] as const;
  for (const [texts, limit] of limits) {
    for (const text of texts) expect(valueOf(text).length).toBeLessThanOrEqual(limit);
  }
});

test("every address is HTTPS and is in the build", () => {
  const built = filesIn(SITE).map((file) => ORIGIN + file);
  const addresses = elements.filter(
    ({ name, DefaultValue }) => DefaultValue && /Url|Image|Location/.test(name),
  );
  expect(addresses.length).toBeGreaterThan(5);
  for (const address of addresses) expect(built).toContain(valueOf(address));
});

test("icons have the sizes that Office needs, and that they declare", () => {
  expect(pngSize(valueOf(named("IconUrl")[0]))).toEqual([32, 32]);
  expect(pngSize(valueOf(named("HighResolutionIconUrl")[0]))).toEqual([64, 64]);
  expect(named("Icon").map(({ parent }) => parent.name)).toEqual(["Group", "Control"]);
  for (const icon of named("Icon")) {
    const images = elements.filter(({ parent }) => parent === icon);
    expect(images.map(({ size }) => size)).toEqual(expect.arrayContaining(["16", "32", "80"]));
    for (const image of images) expect(pngSize(valueOf(image))).toEqual([+image.size, +image.size]);
  }
});

test("one long-lived page runs the formulas, the commands and the pane", () => {
  const [runtime] = named("Runtime");
  const users = [
    ...named("SourceLocation", "Page"),
    ...named("FunctionFile"),
    ...named("SourceLocation", "Action"),
  ];
  expect(named("Runtime").map(({ lifetime }) => lifetime)).toEqual(["long"]);
  expect(users.map(({ resid }) => resid)).toEqual(Array(3).fill(runtime.resid));
  expect([runtime, ...named("SourceLocation", "DefaultSettings")].map(valueOf)).toEqual(
    Array(2).fill(`${ORIGIN}taskpane.html`),
  );
});

test.each([
  [
    "OfficeApp",
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
      "AppDomains Hosts Requirements DefaultSettings Permissions VersionOverrides",
  ],
  ["VersionOverrides", "Description Requirements Hosts Resources"],
  ["Host", "Runtimes AllFormFactors DesktopFormFactor"],
  ["ExtensionPoint", "Script Page Metadata Namespace OfficeTab"],
  ["DesktopFormFactor", "GetStarted FunctionFile ExtensionPoint"],
  ["GetStarted", "Title Description LearnMoreUrl"],
  ["Group", "Label Icon Control"],
  ["Control", "Label Supertip Icon Action"],
  ["Supertip", "Title Description"],
  ["Action", "SourceLocation"],
  ["Resources", "bt:Images bt:Urls bt:ShortStrings bt:LongStrings"],
])("the children of %s stand in the documented order", (name, order) => {
  expect(named(name)).not.toEqual([]);
  for (const { children } of named(name)) {
    expect(children).toEqual(order.split(" ").filter((child) => children.includes(child)));
  }
});
