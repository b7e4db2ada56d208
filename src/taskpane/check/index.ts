export { RepairSection } from "./RepairSection";
export { SelfTestSection } from "./SelfTestSection";
