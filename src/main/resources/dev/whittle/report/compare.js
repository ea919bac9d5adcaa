"use strict";
// Names come from files and solvers, so they enter the page as text nodes only.
const report = JSON.parse(document.getElementById("data").textContent);
const limit = report.limits.milliseconds / 1000;
const names = report.solvers.map(solver => solver.name);
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const BOX = { left: 58, right: 505, top: 12, bottom: 335 };
const PAGE = 200;
const byId = id => document.getElementById(id);

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const solvedTimes = runs => runs.filter(run => run.solved).map(run => run.wallSeconds);
const bestTime = query => Math.min(...solvedTimes(query.runs));
const fastest = report.queries.reduce((least, query) => Math.min(least, bestTime(query)), limit / 10);
const lowestPower = Math.floor(Math.log10(Math.max(fastest, 1e-4)));

/** A logarithmic axis of seconds, with room past the limit for what was not solved. */
function timeAxis(from, to, label) {
  const span = Math.log10(limit * 2) - lowestPower;
  const ticks = [];
  for (let power = lowestPower; 10 ** power < limit / 1.6; power++) {
    ticks.push(Number(`1e${power}`));
  }
  const place = seconds => from + (to - from) * Math.max(0, Math.log10(seconds) - lowestPower) / span;
  return { place, label, ticks: [...ticks, limit] };
}

function countAxis(total) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, total / 2)));
  const step = total / power > 10 ? 2 * power : power;
  return {
    place: count => BOX.left + (BOX.right - BOX.left) * count / total,
    label: "queries solved",
    ticks: Array.from({ length: Math.floor(total / step) + 1 }, (_, i) => i * step),
  };
}

function drawFrame(plot, x, y) {
  plot.replaceChildren(
    ...x.ticks.flatMap(tick => [
      svg("line", { class: "grid", x1: x.place(tick), x2: x.place(tick), y1: BOX.top, y2: BOX.bottom }),
      svg("text", { x: x.place(tick), y: BOX.bottom + 16, "text-anchor": "middle" }, tick)]),
    ...y.ticks.flatMap(tick => [
      svg("line", { class: "grid", y1: y.place(tick), y2: y.place(tick), x1: BOX.left, x2: BOX.right }),
      svg("text", { x: BOX.left - 6, y: y.place(tick) + 4, "text-anchor": "end" }, tick)]),
    svg("text", { x: (BOX.left + BOX.right) / 2, y: BOX.bottom + 37, "text-anchor": "middle" }, x.label),
    svg("text", { transform: `translate(13 ${BOX.bottom / 2}) rotate(-90)`, "text-anchor": "middle" }, y.label));
}

function drawCactus() {
  const x = countAxis(report.queries.length);
  const y = timeAxis(BOX.bottom, BOX.top, "wall seconds for one query");
  const curves = names.map((name, i) => ({
    name,
    times: solvedTimes(report.queries.map(query => query.runs[i])),
    pen: { stroke: COLOURS[i % COLOURS.length], "stroke-dasharray": i < COLOURS.length ? "none" : "8 3" },
  }));
  curves.push({
    name: report.virtualBest.solver,
    times: report.queries.map(bestTime).filter(Number.isFinite),
    pen: { stroke: "#888", "stroke-dasharray": "2 3" },
  });
  drawFrame(byId("cactus"), x, y);
  curves.forEach(({ name, times, pen }, i) => {
    times.sort((a, b) => a - b);
    const points = times.slice(0, 1).concat(times).map((time, count) => `${x.place(count)},${y.place(time)}`);
    const row = BOX.top + 30 + 17 * i;
    byId("cactus").append(
      svg("polyline", { ...pen, points: points.join(" ") }),
      svg("line", { ...pen, "stroke-width": 2, x1: BOX.left + 10, x2: BOX.left + 34, y1: row, y2: row }),
      svg("text", { x: BOX.left + 40, y: row + 4 }, `${name} (${times.length})`));
  });
}

function drawScatter() {
  const [across, up] = [byId("across").selectedIndex, byId("up").selectedIndex];
  const x = timeAxis(BOX.left, BOX.right, `${names[across]}, seconds (past the limit: not solved)`);
  const y = timeAxis(BOX.bottom, BOX.top, `${names[up]}, seconds`);
  const time = run => run.solved ? run.wallSeconds : limit * 1.5;
  const plot = byId("scatter");
  drawFrame(plot, x, y);
  plot.append(svg("line", { class: "guide", x1: BOX.left, y1: BOX.bottom, x2: BOX.right, y2: BOX.top }));
  for (const query of report.queries) {
    const [a, b] = [query.runs[across], query.runs[up]];
    plot.append(svg("circle",
      { cx: x.place(time(a)), cy: y.place(time(b)), r: 3.5, opacity: 0.55, fill: COLOURS[a.solved && b.solved ? 0 : 1] },
      svg("title", {}, `${query.file}\n${a.solver}: ${describe(a)}\n${b.solver}: ${describe(b)}`)));
  }
}

function describe(run) {
  if (run.wrong) {
    return `${run.result} (wrong)`;
  }
  return run.solved ? `${run.wallSeconds.toFixed(3)} s` : run.result;
}

/** Makes a table that sorts by a click on a heading, and gives the function that redraws it. */
function sortable(table, columns, currentRows, visible = rows => rows) {
  const body = html("tbody", {});
  let order = () => 0;
  const draw = () => body.replaceChildren(...visible([...currentRows()].sort(order))
    .map(row => html("tr", {}, ...columns.map(column => column.cell(row)))));
  const headings = columns.map(column => {
    const heading = html("th", { scope: "col" }, html("button", { type: "button" }, column.title));
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach(each => each.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      order = (a, b) => sign * ((column.key(a) > column.key(b)) - (column.key(a) < column.key(b)));
      draw();
    });
    return heading;
  });
  table.append(html("thead", {}, html("tr", {}, ...headings)), body);
  draw();
  return draw;
}

const plainColumn = (title, key, digits) => ({
  title,
  key,
  cell: row => html("td", {}, digits === undefined ? key(row) : key(row).toFixed(digits)),
});

function showRanking() {
  const version = score => report.solvers.find(solver => solver.name === score.solver)?.version ?? "";
  const counts = { wrong: "wrong", solved: "solved", sat: "sat", unsat: "unsat", unique: "unique",
    timeout: "timeouts", memout: "memouts", error: "failed" };
  sortable(byId("ranking"), [
    plainColumn("solver", score => score.solver),
    plainColumn("version", score => version(score).slice(0, 40)),
    ...Object.entries(counts).map(([title, field]) => plainColumn(title, score => score[field])),
    plainColumn("wall s", score => score.wallSeconds, 2),
    plainColumn("CPU s", score => score.cpuSeconds, 2),
    plainColumn("PAR-2", score => score.par2, 3),
  ], () => [...report.ranking, report.virtualBest]);
}

function showQueries() {
  let room = PAGE;
  const runColumn = (name, i) => ({
    title: name,
    key: query => query.runs[i].solved ? query.runs[i].wallSeconds : Infinity,
    cell(query) {
      const run = query.runs[i];
      const rank = run.wallSeconds === bestTime(query) ? "best" : "";
      const look = run.wrong || run.result === "error" ? "bad" : run.solved ? rank : "faint";
      return html("td", { class: look, title: run.reason || `${run.cpuSeconds} s of CPU time` }, describe(run));
    },
  });
  const matches = query =>
    [query.file, ...query.runs.map(run => run.result)].some(text => text.includes(byId("filter").value));
  const draw = sortable(byId("queries"),
    [plainColumn("file", query => query.file), plainColumn("answer", query => query.answer), ...names.map(runColumn)],
    () => report.queries.filter(matches),
    rows => {
      byId("shown").textContent = `${Math.min(room, rows.length)} of ${rows.length} shown`;
      byId("more").hidden = rows.length <= room;
      return rows.slice(0, room);
    });
  byId("filter").addEventListener("input", draw);
  byId("more").addEventListener("click", () => {
    room *= 5;
    draw();
  });
}

byId("summary").textContent =
  `${report.queries.length} ${report.queries.length === 1 ? "query" : "queries"}; each run had ${limit} s and ` +
  `${report.limits.megabytes} MB. Solvers rank by wrong answers, then queries solved, then time.`;
for (const query of report.queries.filter(each => each.disagreement)) {
  byId("disagreements").hidden = false;
  byId("disagreements").lastElementChild
    .append(html("li", {}, html("b", {}, query.file), `: ${query.disagreement.explanation}`));
}
[byId("across"), byId("up")].forEach((choice, i) => {
  choice.append(...names.map(name => html("option", {}, name)));
  choice.selectedIndex = Math.min(i, names.length - 1);
  choice.addEventListener("change", drawScatter);
});
showRanking();
drawCactus();
drawScatter();
showQueries();
