import { workbookContract } from "../contract";
import { loadAddIn } from "./fake/addIn";

describe("the built add-in's Workbook, over Microsoft's client library", () => {
  workbookContract(async () => {
    const addIn = loadAddIn();
    return Object.assign(await addIn.start(), { dispose: addIn.close });
  });
});
