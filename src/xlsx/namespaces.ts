const SCHEMAS = "http://schemas.openxmlformats.org";

export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const DRAWING = `${SCHEMAS}/drawingml/2006`;

/** The content type of a part such as `spreadsheetml.worksheet`. */
export function contentTypeOf(part: string): string {
  return `application/vnd.openxmlformats-officedocument.${part}+xml`;
}
