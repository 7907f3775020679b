/** One CSV line. Text is quoted where needed, and text that a spreadsheet would run as a formula is defused. */
export function csvLine(cells: readonly (string | number | null | undefined)[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** The lines of a table that is held as columns. A column that is too short gives empty cells. */
export function csvLines(columns: ArrayLike<string | number>[], rows: number): string {
  let text = '';
  for (let row = 0; row < rows; row++) text += csvLine(columns.map((column) => column[row]));
  return text;
}

function csvCell(cell: string | number | null | undefined): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
