// Draws a bar chart as SVG. It has no background, and its colours read on white and on black.

/** @typedef {{ label: string, value: number, text: string, isOurs: boolean }} Bar */

const [WIDTH, LABELS, VALUES, TOP, ROW] = [800, 240, 150, 40, 30];
const [TEXT, OURS, OTHERS] = ["#737c87", "#2f9e5b", "#8b949e"];

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** @param {string} title @param {Bar[]} bars */
export function barChart(title, bars) {
  const scale = (WIDTH - LABELS - VALUES) / Math.max(...bars.map(({ value }) => value));
  const rows = bars.map(({ label, value, text, isOurs }, index) => {
    const [y, length] = [TOP + index * ROW, Math.max(1, Math.round(value * scale))];
    return `  <g${isOurs ? ' font-weight="600"' : ""}>
    <text x="${LABELS - 10}" y="${y + 15}" text-anchor="end">${escaped(label)}</text>
    <rect x="${LABELS}" y="${y}" width="${length}" height="20" rx="2" fill="${isOurs ? OURS : OTHERS}"/>
    <text x="${LABELS + length + 8}" y="${y + 15}">${escaped(text)}</text>
  </g>`;
  });
  const height = TOP + bars.length * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img"
  font-family="system-ui, sans-serif" font-size="14" fill="${TEXT}">
  <title>${escaped(title)}</title>
  <text x="${WIDTH / 2}" y="20" text-anchor="middle" font-weight="600">${escaped(title)}</text>
${rows.join("\n")}
</svg>
`;
}
