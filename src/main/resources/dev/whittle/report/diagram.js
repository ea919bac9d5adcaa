// Draws the states of one countermodel or trace. An element has the same place in all of them.
// Its labels stand inside its box, which arrows go round.

const MAX_DRAWN = 24;
const LETTER = 7.3;
const NAME_HEIGHT = 28;
const TAG_HEIGHT = 19;
const GAP = 58;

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

/** A sum's text, with the variables whose values head its rows. */
function sumLabel({ text, variables }) {
  return variables.length > 0 ? `${text} by ${variables.join(", ")}` : text;
}

class Diagram {
  /** `run` is a model or a trace of report.json; `states` are its {values, low}, in its order. */
  constructor(run, states) {
    this.run = run;
    this.states = states;
    this.drawable = Object.values(run.elements).flat().length <= MAX_DRAWN;
    this.symbols = [
      ...run.symbols.map((symbol) => ({ ...symbol, role: this.role(symbol), of: (state) => state.values[symbol.name] })),
      ...run.sums.map((sum) => ({ ...sum, name: sumLabel(sum), role: "text", of: (state) => sum.values[states.indexOf(state)] })),
    ];
    const orders = run.ordered.map((sort) => ({ name: "<", arguments: [sort, sort], role: "order", builtIn: true }));
    this.drawn = [...(this.drawable ? orders : []), ...this.symbols.filter(({ role }) => role !== "text")];
    const backbone = this.drawn.find(({ role }) => role === "order");
    // Arrows are told apart by colour alone, so they get theirs first.
    this.drawn
      .filter((symbol) => symbol !== backbone && !symbol.builtIn && symbol.role !== "name")
      .sort((x, y) => (x.role === "tag") - (y.role === "tag"))
      .forEach((symbol, i) => (symbol.colour = `c${i % 6}`));
    this.arrows = this.drawn.filter(({ role }) => role === "order" || role === "edge");
    this.places = new Map();
    if (this.drawable) {
      Object.keys(run.elements).reduce((left, sort) => this.place(sort, left), 0);
      this.routeArrows();
    }
  }

  /** Whether a sort's elements are drawn. Those of an enumeration are only words. */
  isDrawn(sort) {
    return Object.hasOwn(this.run.elements, sort);
  }

  role({ name, arguments: sorts, result, mutable }) {
    const columns = result === "bool" ? sorts : [...sorts, result];
    const drawn = columns.filter((sort) => this.isDrawn(sort));
    if (this.drawable && drawn.length === 1) {
      return this.isDrawn(result) ? "name" : "tag";
    }
    if (!this.drawable || drawn.length !== 2 || columns.length !== 2) {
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

  /** An element's labels: the constants that name it, and the facts about it alone. */
  tags(element, state) {
    const tags = Object.entries(this.run.skolemConstants ?? {})
      .filter(([, value]) => value === element)
      .map(([text]) => ({ text }));
    for (const symbol of this.drawn.filter(({ role }) => role === "tag" || role === "name")) {
      const { name, role, colour, arguments: sorts, result } = symbol;
      const own = [...sorts, result].findIndex((sort) => this.isDrawn(sort));
      const rows = sorts.length === 0 ? [[symbol.of(state)]] : symbol.of(state);
      for (const row of rows.filter((each) => each[own] === element)) {
        const others = row.filter((_, i) => i !== own && i < sorts.length);
        const value = role === "tag" && result !== "bool" ? ` = ${row.at(-1)}` : "";
        tags.push({ text: name + (others.length > 0 ? `(${others.join(", ")})` : "") + value, colour });
      }
    }
    return tags;
  }

  /** The arrows of a symbol in one state. */
  pairs(symbol, state) {
    if (symbol.builtIn) {
      return this.present(symbol.arguments[0], state).flatMap((each, i, all) => (i > 0 ? [[all[i - 1], each]] : []));
    }
    return symbol.role === "order" ? covers(symbol.of(state)) : symbol.of(state);
  }

  /** The elements of a sort in rows: by height in its order, or else in a compact block. */
  rows(sort) {
    const elements = this.run.elements[sort];
    const order = this.arrows.find((symbol) => symbol.role === "order" && symbol.arguments[0] === sort);
    const edges = order ? this.pairs(order, this.states[0]) : [];
    const rows = [];
    if (order?.builtIn && Object.keys(this.run.elements).length === 1 && elements.length <= 6) {
      return [elements];
    }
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

  /** Gives a sort its own band from some point on, and returns where the next can begin. */
  place(sort, left) {
    const elements = this.run.elements[sort];
    const tags = elements.flatMap((element) => this.states.map((state) => this.tags(element, state)));
    const width = Math.max(...[...elements, ...tags.flat().map(({ text }) => text)].map((text) => text.length)) * LETTER + 24;
    const most = Math.max(...tags.map((each) => each.length));
    const height = NAME_HEIGHT + (most > 0 ? most * TAG_HEIGHT + 5 : 0);
    const rows = this.rows(sort);
    const across = Math.max(...rows.map((row) => row.length));
    rows.forEach((row, down) =>
      row.forEach((element, i) => {
        const x = left + width / 2 + (i + (across - row.length) / 2) * (width + GAP);
        this.places.set(element, { x, y: height / 2 + down * (height + GAP * 0.7), width, height });
      }),
    );
    return left + across * (width + GAP) + GAP / 3;
  }

  /** Routes the arrows of all states at once, so that each keeps its course from one to the next. */
  routeArrows() {
    this.router = new Router([...this.places.values()]);
    for (const symbol of this.arrows) {
      symbol.routes = new Map();
      for (const pair of this.states.flatMap((state) => this.pairs(symbol, state))) {
        if (!symbol.routes.has(String(pair))) {
          symbol.routes.set(String(pair), this.router.route(...pair.map((each) => this.places.get(each))));
        }
      }
    }
  }

  /** One state, with what was not so in an earlier one standing out. */
  draw(state, earlier = state) {
    const others = this.symbols.filter(({ role }) => role === "text");
    const picture = ({ left, top, width, height }) =>
      svg("svg", { width, height, viewBox: `${left} ${top} ${width} ${height}`, role: "img", "aria-label": "The state, drawn; the table has its values" },
        this.arrows.map((symbol) => this.edges(symbol, state, earlier)),
        [...this.places.keys()].map((element) => this.element(element, state, earlier)));
    return [
      this.places.size > 0 && picture((this.bounds ??= this.router.bounds())),
      html("div", { class: "others" },
        others.map((symbol) => {
          const text = this.text(symbol, state);
          return html("code", { class: text === this.text(symbol, earlier) ? "" : "changed" }, `${symbol.name} = ${text}`);
        })),
    ];
  }

  element(element, state, earlier) {
    const { x, y, width, height } = this.places.get(element);
    const top = y - height / 2;
    const deleted = element === this.run.deleted;
    const gone = deleted && state.low;
    const before = this.tags(element, earlier).map(({ text }) => text);
    return [
      svg("g", { class: `element${deleted ? " deleted" : ""}${gone ? " gone" : ""}` },
        svg("rect", { x: x - width / 2, y: top, width, height, rx: 10 }),
        svg("text", { x, y: top + NAME_HEIGHT / 2 }, this.name(element))),
      this.tags(element, state).map(({ text, colour }, i) => {
        const middle = top + NAME_HEIGHT + (i + 0.5) * TAG_HEIGHT - 2;
        const long = text.length * LETTER + 8;
        return svg("g", { class: `tag ${colour ?? ""}${before.includes(text) ? "" : " fresh"}` },
          svg("rect", { x: x - long / 2, y: middle - 8.5, width: long, height: 17, rx: 4 }),
          svg("text", { x, y: middle }, text));
      }),
    ];
  }

  edges(symbol, state, earlier) {
    const before = new Set((symbol.builtIn ? this.pairs(symbol, earlier) : symbol.of(earlier)).map(String));
    return this.pairs(symbol, state).map((pair) =>
      svg("g", { class: `edge ${symbol.colour ?? "order"}${before.has(String(pair)) ? "" : " fresh"}` },
        svg("title", {}, `${symbol.name}: ${pair.map((each) => this.name(each)).join(" → ")}`),
        arrow(symbol.routes.get(String(pair)))));
  }

  /** A constant's value, a relation as a set, or a function as a map. */
  text(symbol, state) {
    const arity = symbol.arguments.length;
    if (arity === 0) {
      return this.name(symbol.of(state));
    }
    const rows = symbol.of(state).map((row) => {
      const names = row.map((each) => this.name(each));
      const tuple = arity === 1 ? names[0] : `(${names.slice(0, arity).join(", ")})`;
      return row.length > arity ? `${tuple}: ${names.at(-1)}` : tuple;
    });
    return `{${rows.join(", ")}}`;
  }

  legend() {
    const meaning = ({ name, role, result, builtIn, arguments: sorts }) =>
      builtIn
        ? [html("code", {}, "x → y"), `: y is the next ${sorts[0]} after x, and the first is next after the last`]
        : [html("code", {}, `x → y: ${result === "bool" ? `${name}(x, y)` : `${name}(x) = y`}`), role === "order" && ", an order, as a Hasse diagram"];
    return html("div", { class: "legend" },
      this.arrows.map((symbol) => html("span", { class: symbol.colour ?? "" }, meaning(symbol))),
      this.states.length > 1 && html("span", {}, html("span", { class: "changed" }, "marked"), " or thick: new in this step"));
  }
}
