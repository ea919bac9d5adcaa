// Countermodels and traces.

function sizesText(sizes) {
  return Object.entries(sizes).map(([sort, size]) => `${sort}=${size}`).join(", ") || "no sorts";
}

function withSizes(sizes) {
  return Object.keys(sizes).length === 0 ? "" : `, with ${sizesText(sizes)}`;
}

function moveText(move, diagram) {
  const values = Object.entries(move.arguments).map(([name, value]) => `${name} = ${diagram.name(value)}`);
  return `${move.transition}(${values.join(", ")})`;
}

/** Symbols in rows, and in columns some {label, state, earlier}. */
function valueTable(diagram, columns) {
  const cell = (symbol, { state, earlier = state }) => {
    const text = diagram.text(symbol, state);
    return html("td", { class: text === diagram.text(symbol, earlier) ? "" : "changed" }, text);
  };
  return html("div", { class: "scroll" },
    html("table", { class: "values" },
      html("tr", {}, html("th", {}), columns.map(({ label }) => html("th", {}, label))),
      diagram.symbols.map((symbol) =>
        html("tr", {}, html("th", {}, symbol.name), columns.map((column) => cell(symbol, column))))));
}

/** Each high state beside its low one, with time running down the page. */
function countermodel(model) {
  const diagram = new Diagram(model, model.states);
  const [high, low] = [false, true].map((level) =>
    model.states
      .filter((state) => state.low === level)
      .map((state, time, all) => ({ label: state.label, state, earlier: all[time - 1] })));
  const figure = (view) =>
    view && html("figure", {}, html("figcaption", {}, view.label), diagram.draw(view.state, view.earlier));
  return [
    html("p", { class: "faint" },
      `${model.smallest ? "A smallest countermodel" : "A countermodel, perhaps not the smallest"}${withSizes(model.sizes)}`,
      model.steps.map((move, i) => [i ? ", then " : ". The step: ", html("code", {}, moveText(move, diagram))]),
      low.length > 0 ? ". Low is high after the updates, less z." : "."),
    html("div", { class: "states" }, high.map((view, time) => [figure(view), figure(low[time])])),
    diagram.legend(),
    folded("", "The same as a table", () => valueTable(diagram, [...high, ...low]), !diagram.drawable),
  ];
}

/** A trace that opens at its violation, to step through by its buttons, its list of steps or the arrow keys. */
function stepper(trace) {
  const states = trace.states.map((values) => ({ values, low: false }));
  const diagram = new Diagram(trace, states);
  const last = trace.steps.length;
  const labels = ["initial state", ...trace.steps.map((move, i) => `${i + 1}. ${moveText(move, diagram)}`)];
  const steps = labels.map((label, time) => html("button", { click: () => show(time) }, label));
  const list = html("div", { class: "steps" }, steps);
  const back = html("button", { class: "back", click: () => show(now - 1) }, "← Back");
  const next = html("button", { class: "next", click: () => show(now + 1) }, "Next →");
  const position = html("span", { class: "position faint", "aria-live": "polite" });
  const view = html("div", {});
  let now = 0;

  function show(time) {
    now = Math.max(0, Math.min(last, time));
    const losesFocus = (now === 0 && document.activeElement === back) || (now === last && document.activeElement === next);
    back.disabled = now === 0;
    next.disabled = now === last;
    if (losesFocus) {
      steps[now].focus();
    }
    steps.forEach((step, i) => step.setAttribute("aria-current", i === now));
    list.scrollTop = steps[now].offsetTop - list.clientHeight / 2;
    replace(position, `state ${now} of ${last}`);
    const [state, earlier] = [states[now], states[now - 1]];
    replace(view,
      html("figure", {},
        html("figcaption", {}, labels[now], " ", now === last && html("span", { class: "badge unsafe" }, "violated")),
        diagram.draw(state, earlier)),
      diagram.legend(),
      valueTable(diagram, [{ label: "value", state, earlier }]));
  }

  show(last);
  // A long list can be scrolled to its last step only once it is on the page.
  queueMicrotask(() => (list.scrollTop = list.scrollHeight));
  const keydown = (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by) {
      show(now + by);
    }
  };
  return html("div", { class: "stepper", keydown },
    html("div", {}, html("div", { class: "controls" }, back, next, position), list),
    view);
}
