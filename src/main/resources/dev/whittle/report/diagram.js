// Draws the states of one countermodel or trace. An element has the same place in all of them.

const MAX_DRAWN = 24;
const LETTER = 7.3;
const NODE_HEIGHT = 28;
const TAG_HEIGHT = 19;

/** Whether pairs are antisymmetric and transitive, and have either all loops or none. */
function isOrder(pairs, elements, mustBeReflexive) {
  const known = new Set(pairs.map(String));
  const has = (x, y) => known.has(`${x},${y}`);
  const loops = pairs.filter(([x, y]) => x === y).length;
  return (
    (loops === elements.length || (loops === 0 && !mustBeReflexive)) &&
    pairs.every(([x, y]) => x === y || (!has(y, x) && elements.every((w) => !has(y, w) || has(x, w))))
  );
}

/** The edges of an order's Hasse diagram: the pairs with nothing between them. */
function covers(pairs) {
  const strict = pairs.filter(([x, y]) => x !== y);
  const known = new Set(strict.map(String));
  return strict.filter(([x, y]) => !strict.some(([from, w]) => from === x && known.has(`${w},${y}`)));
}

class Diagram {
  /** `run` is a model or a trace of report.json; `states` are its {values, low}. */
  constructor(run, states) {
    this.run = run;
    this.states = states;
    this.drawable = Object.values(run.elements).flat().length <= MAX_DRAWN;
    this.symbols = run.symbols.map((symbol) => ({ ...symbol, role: this.role(symbol) }));
    const coloured = this.symbols.filter(({ role }) => role !== "text" && role !== "name");
    const backbone = coloured.find(({ role }) => role === "order");
    // Arrows are told apart by colour alone, so they get theirs first.
    coloured
      .filter((symbol) => symbol !== backbone)
      .sort((x, y) => (x.role === "tag") - (y.role === "tag"))
      .forEach((symbol, i) => (symbol.colour = `c${i % 6}`));
    this.places = new Map();
    this.width = 0;
    this.height = 0;
    if (this.drawable) {
      Object.keys(run.elements).forEach((sort) => this.place(sort));
    }
  }

  role({ name, arguments: sorts, result, mutable }) {
    const isSort = (sort) => Object.hasOwn(this.run.elements, sort);
    const columns = isSort(result) ? [...sorts, result] : sorts;
    if (!this.drawable || !columns.every(isSort)) {
      return "text";
    }
    if (columns.length === 1) {
      return sorts.length === 0 ? "name" : "tag";
    }
    if (columns.length !== 2 || result === "int") {
      return "text";
    }
    // A sparse mutable relation is often a strict order by accident, and should show every pair.
    const ordered = (state) => isOrder(state.values[name], this.present(sorts[0], state), mutable);
    return result === "bool" && sorts[0] === sorts[1] && this.states.every(ordered) ? "order" : "edge";
  }

  present(sort, state) {
    return this.run.elements[sort].filter((element) => !(state.low && element === this.run.deleted));
  }

  name(value) {
    return value === this.run.deleted ? "z" : String(value);
  }

  /** What stands beside an element: the constants that name it and the unary facts about it. */
  tags(element, state) {
    const tags = Object.entries(this.run.skolemConstants ?? {})
      .filter(([, value]) => value === element)
      .map(([text]) => ({ text }));
    for (const { name, role, colour } of this.symbols) {
      const value = state.values[name];
      const row = role === "tag" && value.find(([argument]) => argument === element);
      if (row || (role === "name" && value === element)) {
        tags.push({ text: row?.length > 1 ? `${name} = ${row[1]}` : name, colour });
      }
    }
    return tags;
  }

  /** The elements of a sort in rows: by height in its order, or else in a compact block. */
  rows(sort) {
    const elements = this.run.elements[sort];
    const order = this.symbols.find((symbol) => symbol.role === "order" && symbol.arguments[0] === sort);
    const edges = order ? covers(this.states[0].values[order.name]) : [];
    const rows = [];
    if (edges.length === 0) {
      const across = Object.keys(this.run.elements).length > 1 ? 1 : Math.ceil(Math.sqrt(elements.length));
      elements.forEach((element, i) => (rows[Math.floor(i / across)] ??= []).push(element));
      return rows;
    }
    const parents = (element) => edges.filter(([, y]) => y === element).map(([x]) => x);
    for (let left = elements; left.length > 0; left = left.filter((each) => !rows.at(-1).includes(each))) {
      const under = (element) => (rows.at(-1) ?? []).findIndex((each) => parents(element).includes(each));
      const row = left.filter((element) => !parents(element).some((parent) => left.includes(parent)));
      rows.push(row.sort((x, y) => under(x) - under(y)));
    }
    return rows;
  }

  /** Gives a sort its own band, to the right of the earlier ones. */
  place(sort) {
    const elements = this.run.elements[sort];
    const tags = elements.flatMap((element) => this.states.map((state) => this.tags(element, state)));
    const width = Math.max(...elements.map((element) => element.length)) * LETTER + 20;
    const cell = width + Math.max(0, ...tags.flat().map(({ text }) => text.length * LETTER + 16)) + 56;
    const tall = Math.max(NODE_HEIGHT, ...tags.map((each) => each.length * TAG_HEIGHT));
    const rows = this.rows(sort);
    const across = Math.max(...rows.map((row) => row.length));
    rows.forEach((row, down) =>
      row.forEach((element, i) => {
        const x = this.width + 40 + width / 2 + (i + (across - row.length) / 2) * cell;
        const y = 8 + Math.max(tall / 2, 30) + down * (tall + 30);
        this.places.set(element, { x, y, width });
        this.height = Math.max(this.height, y + tall / 2 + 14);
      }),
    );
    this.width += across * cell;
  }

  /** One state, with what was not so in an earlier one standing out. */
  draw(state, earlier = state) {
    const others = this.symbols.filter(({ role }) => role === "text");
    const size = { width: this.width, height: this.height, viewBox: `0 0 ${this.width} ${this.height}` };
    return [
      this.places.size > 0 &&
        svg("svg", { ...size, role: "img", "aria-label": "The state, drawn; the table has its values" },
          this.symbols.map((symbol, i) => this.edges(symbol, i, state, earlier)),
          [...this.places.keys()].map((element) => this.element(element, state, earlier))),
      html("div", { class: "others" },
        others.map((symbol) => {
          const text = this.text(symbol, state);
          return html("code", { class: text === this.text(symbol, earlier) ? "" : "changed" }, `${symbol.name} = ${text}`);
        })),
    ];
  }

  element(element, state, earlier) {
    const { x, y, width } = this.places.get(element);
    const deleted = element === this.run.deleted;
    const gone = deleted && state.low;
    const before = this.tags(element, earlier).map(({ text }) => text);
    const tags = this.tags(element, state);
    return [
      svg("g", { class: `element${deleted ? " deleted" : ""}${gone ? " gone" : ""}` },
        svg("rect", { x: x - width / 2, y: y - NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx: NODE_HEIGHT / 2 }),
        svg("text", { x, y }, this.name(element))),
      tags.map(({ text, colour }, i) => {
        const left = x + width / 2 + 6;
        const middle = y + (i - (tags.length - 1) / 2) * TAG_HEIGHT;
        return svg("g", { class: `tag ${colour ?? ""}${before.includes(text) ? "" : " fresh"}` },
          svg("rect", { x: left, y: middle - 8.5, width: text.length * LETTER + 8, height: 17, rx: 4 }),
          svg("text", { x: left + 4, y: middle }, text));
      }),
    ];
  }

  edges({ name, role, colour }, index, state, earlier) {
    if (role !== "order" && role !== "edge") {
      return [];
    }
    const before = new Set(earlier.values[name].map(String));
    const lane = this.symbols.slice(0, index).filter((each) => each.colour && each.role !== "tag").length;
    return (role === "order" ? covers(state.values[name]) : state.values[name]).map((pair) =>
      svg("g", { class: `edge ${colour ?? "order"}${before.has(String(pair)) ? "" : " fresh"}` },
        svg("title", {}, `${name}: ${pair.map((each) => this.name(each)).join(" → ")}`),
        this.arrow(...pair.map((each) => this.places.get(each)), colour ? 20 + 12 * lane : 0)));
  }

  /** A curve between two elements. It bends so that it hides neither another edge nor a node. */
  arrow(from, to, bend) {
    if (from === to) {
      const [x, y, reach] = [from.x - from.width / 2 + 12, from.y - NODE_HEIGHT / 2, Math.min(bend + 6, 32)];
      const control = { x: x + 14, y: y - reach };
      return curve(`M${x - 4},${y} C${x - 18},${y - reach}`, control, { x: x + 8, y });
    }
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(dx, dy);
    const between = [...this.places.values()].some((each) => {
      const detour = Math.hypot(each.x - from.x, each.y - from.y) + Math.hypot(each.x - to.x, each.y - to.y);
      return each !== from && each !== to && detour - length < 4;
    });
    // Tags stand to the right of a node, so upright edges pass on its left, and level ones above or below.
    const side = dx === 0 && between ? Math.sign(dy) : 1;
    const offset = side * (bend + (between ? 62 : 0) + (bend && dy === 0 ? 24 : 0));
    const control = { x: from.x + dx / 2 - (dy / length) * offset, y: from.y + dy / 2 + (dx / length) * offset };
    const start = rim(from, control);
    return curve(`M${start.x},${start.y} Q`, control, rim(to, control));
  }

  /** A constant's value, a relation as a set, or a function as a map. */
  text({ name, arguments: sorts }, state) {
    const value = state.values[name];
    if (sorts.length === 0) {
      return this.name(value);
    }
    const rows = value.map((row) => {
      const names = row.map((each) => this.name(each));
      const tuple = sorts.length === 1 ? names[0] : `(${names.slice(0, sorts.length).join(", ")})`;
      return row.length > sorts.length ? `${tuple}: ${names.at(-1)}` : tuple;
    });
    return `{${rows.join(", ")}}`;
  }

  legend() {
    return html("div", { class: "legend" },
      this.symbols
        .filter(({ role }) => role === "order" || role === "edge")
        .map(({ name, role, colour, result }) =>
          html("span", { class: colour ?? "" },
            html("code", {}, `x → y: ${result === "bool" ? `${name}(x, y)` : `${name}(x) = y`}`),
            role === "order" && ", an order, as a Hasse diagram")),
      this.states.length > 1 && html("span", {}, html("span", { class: "changed" }, "marked"), " or thick: new in this step"));
  }
}

/** Where the line from the middle of a node to a point leaves the node. */
function rim(node, towards) {
  const [dx, dy] = [towards.x - node.x, towards.y - node.y];
  const scale = 1 / Math.hypot(dx / (node.width / 2 + 4), dy / (NODE_HEIGHT / 2 + 3));
  return { x: node.x + dx * scale, y: node.y + dy * scale };
}

/** Ends a path through its last control point, with an arrowhead. */
function curve(start, control, end) {
  const angle = (Math.atan2(end.y - control.y, end.x - control.x) * 180) / Math.PI;
  return [
    svg("path", { d: `${start} ${control.x},${control.y} ${end.x},${end.y}` }),
    svg("polygon", { points: "2,0 -7,4 -7,-4", transform: `translate(${end.x},${end.y}) rotate(${angle})` }),
  ];
}
