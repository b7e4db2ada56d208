import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import type { AddressInfo } from "node:net";
import lock from "../../package-lock.json";
import { serveAddIn } from "../../scripts/startExcel";
import { testCertificate } from "../hosts/excel/fake/certificate";

// It needs ES modules, which Jest can't require, and serving doesn't use it.
jest.mock("office-addin-manifest", () => ({}));

test("the add-in's files, and no others, are served over HTTPS to this machine", async () => {
  const { ca, cert, key } = await testCertificate();
  const server = await serveAddIn({ cert, key }, 0);
  const { address, port } = server.address() as AddressInfo;
  const ask = (path: string) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      get({ host: address, port, path, ca, agent: false }, (response) => resolve(response.resume())).on(
        "error",
        reject,
      );
    });
  try {
    expect(address).toBe("127.0.0.1");
    expect((await ask("/taskpane.html?_host_Info=Excel")).statusCode).toBe(200);
    expect((await ask("/functions.json")).headers["access-control-allow-origin"]).toBe("*");
    expect((await ask("/assets/icon-32.png")).headers["cache-control"]).toMatch(/^max-age/);
    expect((await ask("/../../package.json")).statusCode).toBe(404);
  } finally {
    server.close();
  }
});

test("no installed tool has the library through which Microsoft's tools report usage", () => {
  expect(Object.keys(lock.packages).filter((path) => /applicationinsights/.test(path))).toEqual([]);
});
