import console from "node:console";

const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** Prints the results as they come, and keeps the speeds for the chart. */
export class Report {
  races = new Map();

  /** `times` has the milliseconds for `amount` of work; the ratios say how many times as fast the first entry is. */
  speeds(title, times, amount, unit, isCharted = true) {
    const entries = Object.entries(times);
    const [[, first]] = entries;
    const speed = (time) => amount / time / 1000;
    console.log(title);
    for (const [name, { cold, warm }] of entries) {
      const cell = (time, reference) =>
        `${number(speed(time))} ${unit}${time === reference ? "" : ` (${number(time / reference)}x)`}`;
      console.log(`  ${name.padEnd(16)}warm ${cell(warm, first.warm).padEnd(34)}first parse ${cell(cold, first.cold)}`);
    }
    if (isCharted) this.races.set(title, { unit, speeds: entries.map(([name, { warm }]) => [name, speed(warm)]) });
  }

  times(title, ours, peer, peerTime) {
    console.log(`${title} (${peer}: ${number(peerTime)} ms)`);
    for (const [name, time] of Object.entries(ours))
      console.log(`  ${name.padEnd(28)}${number(time)} ms (${number(time / peerTime)}x the time)`);
  }

  figure(title, value, unit) {
    console.log(`${title}: ${number(value)}${unit}`);
  }

  /** Bars of the races against other JavaScript tools, as SVG. */
  chart() {
    const lines = [];
    let y = 0;
    for (const [title, { unit, speeds }] of [...this.races].filter(([, { speeds }]) =>
      speeds.some(([name]) => name === "Jison"),
    )) {
      const fastest = Math.max(...speeds.map(([, speed]) => speed));
      lines.push(`<text x="12" y="${(y += 32)}" font-weight="bold">${title} (${unit})</text>`);
      for (const [name, speed] of speeds.toSorted((a, b) => b[1] - a[1])) {
        const width = Math.round((speed / fastest) * 460);
        y += 20;
        lines.push(
          `<text x="104" y="${y}" text-anchor="end">${name}</text>`,
          `<rect x="112" y="${y - 12}" width="${width}" height="15" fill="${name === "tsyacc" ? "#2563c9" : "#aab2bd"}"/>`,
          `<text x="${118 + width}" y="${y}">${number(speed)}</text>`,
        );
      }
    }
    const frame = `xmlns="http://www.w3.org/2000/svg" width="640" height="${y + 18}" font-family="sans-serif" font-size="13"`;
    return `<svg ${frame}>\n<rect width="100%" height="100%" fill="#fff"/>\n${lines.join("\n")}\n</svg>\n`;
  }
}
