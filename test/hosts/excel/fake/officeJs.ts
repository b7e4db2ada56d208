import { readFileSync } from "node:fs";

/** Stands in for the loader, which needs a real Office around it. `excelHost` is the page's way to the fake. */
const LOADER = `
  var ready = new Promise((resolve) => (window.becomeReady = () => resolve({ host: "Excel" })));
  var receivers = { messages: [], selection: [] };
  window.fromExcel = (kind, json) => receivers[kind].forEach((receive) => receive(JSON.parse(json)));
  var OSFAriaLogger = { AriaLogger: {} };
  var OSF = {
    _OfficeAppFactory: { getHostInfo: () => ({ flags: 3 }) },
    DDA: { RichApi: { richApiMessageManager: { register: async (receive) => receivers.messages.push(receive) } } },
  };
  var CustomFunctions = {
    _association: { mappings: {}, onchange() {} },
    associate: (id, work) => (CustomFunctions._association.mappings[id] = work),
  };
  var Office = {
    Promise,
    onReady: (callback) => ready.then((info) => (callback?.(info), info)),
    HostType: { Excel: "Excel" },
    PlatformType: { OfficeOnline: "OfficeOnline" },
    EventType: {},
    FileType: { Compressed: "compressed" },
    AsyncResultStatus: { Succeeded: "succeeded" },
    context: {
      platform,
      diagnostics: { platform, version: "16.0.13127.20408" },
      // The oldest Excel that the manifest allows. The library refuses any call from a later set.
      requirements: {
        isSetSupported: (name, version = "1.1") =>
          name === "ExcelApi" ? version.split(".")[1] <= 12 : !/^ExcelApi/.test(name),
      },
      document: {
        addHandlerAsync: (type, receive, done) => (receivers.selection.push(receive), done({ status: "succeeded" })),
      },
    },
  };`;

const SESSION = `
  OfficeExtension.SessionBase._overrideSession = {
    _resolveRequestUrlAndHeaderInfo: async () => undefined,
    _createRequestExecutorOrNull: () => ({
      executeAsync: async (data, flags, { Body }) => ({ Body: JSON.parse(await excelHost(JSON.stringify(Body), flags)) }),
    }),
  };`;

/** Microsoft's own code for `Excel.run`, `Office.addin` and the custom functions runtime. */
function library(): string {
  const text = readFileSync(require.resolve("@microsoft/office-js/dist/excel-web-16.00.debug.js"), "utf8");
  const start = text.lastIndexOf(
    "var __extends",
    text.search(/^var OfficeExtension;\s+\(function \(OfficeExtension_1/m),
  );
  return text.slice(start, text.lastIndexOf("window.OfficeExtensionBatch = window.OfficeExtension;"));
}

/** What the page gets in place of office.js. It is ready once `becomeReady()` is called. */
export function officeJs(platform = "PC"): string {
  const [excel, functions] = library().split('var _EndExcel = "_EndExcel";');
  const batch = "var OfficeExtensionBatch = OfficeExtension;";
  return [`var platform = "${platform}";`, LOADER, excel, SESSION, batch, functions].join("\n");
}
