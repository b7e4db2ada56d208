import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateCertificates } from "office-addin-dev-certs";

/** For 127.0.0.1. It is installed nowhere, so only the test trusts it. */
export async function testCertificate() {
  const folder = mkdtempSync(join(tmpdir(), "rge-certs-"));
  const paths = ["ca.crt", "site.crt", "site.key"].map((name) => join(folder, name));
  const log = jest.spyOn(console, "log").mockImplementation();
  await generateCertificates(paths[0], paths[1], paths[2]);
  log.mockRestore();
  const [ca, cert, key] = paths.map((path) => readFileSync(path));
  rmSync(folder, { recursive: true });
  return { ca, cert, key };
}
