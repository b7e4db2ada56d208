import { openHeadless } from "../../../src/hosts/preview/headless";
import { workbookContract } from "../contract";

describe("the headless preview", () => workbookContract(openHeadless));
