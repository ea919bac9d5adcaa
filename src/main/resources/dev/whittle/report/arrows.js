// Routes arrows between the boxes of a drawing. A box is {x, y, width, height}, about its middle.

const CLEARANCE = 7;
const SAMPLES = 48;
const BEND_STEP = 16;
const MAX_BENDS = 60;

function isInside(point, box, margin) {
  return Math.abs(point.x - box.x) < box.width / 2 + margin && Math.abs(point.y - box.y) < box.height / 2 + margin;
}

/** Points along a cubic curve, less those in the boxes at its ends. */
function sample(points, ends) {
  const at = (t) => {
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const mix = (axis) => points.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
    return { x: mix("x"), y: mix("y") };
  };
  const isOutside = (t) => !ends.some((box) => isInside(at(t), box, 3));
  const rim = (inner, outer) => {
    for (let i = 0; i < 12; i++) {
      const middle = (inner + outer) / 2;
      [inner, outer] = isOutside(middle) ? [inner, middle] : [middle, outer];
    }
    return outer;
  };
  const free = Array.from({ length: SAMPLES + 1 }, (_, i) => i / SAMPLES).filter(isOutside);
  const [from, to] = [rim(0, free[0] ?? 0.5), rim(1, free.at(-1) ?? 0.5)];
  return Array.from({ length: SAMPLES + 1 }, (_, i) => at(from + ((to - from) * i) / SAMPLES));
}

/** A curve that leaves the straight line by some distance, to one side. */
function bent(from, to, bend) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const across = bend / Math.hypot(dx, dy);
  const control = (share) => ({ x: from.x + dx * share - dy * across, y: from.y + dy * share + dx * across });
  return sample([from, control(0.15), control(0.85), to], [from, to]);
}

/** A loop round the upper left corner of a box. */
function loop(box, lane) {
  const [x, y, reach] = [box.x - box.width / 2, box.y - box.height / 2, 26 + 9 * lane];
  return sample([{ x, y: y + 14 }, { x: x - reach, y: y + 8 }, { x: x + 8, y: y - reach }, { x: x + 16, y }], [box]);
}

class Router {
  constructor(boxes) {
    this.boxes = boxes;
    this.routes = [];
  }

  /** The points of the least bent arrow that crosses no other box, and hides no earlier arrow. */
  route(from, to) {
    const twins = this.routes.filter(({ ends }) => ends.includes(from) && ends.includes(to) && (ends[0] === ends[1]) === (from === to));
    let best = { points: loop(from, twins.length), cost: from === to ? 0 : Infinity };
    for (let i = 0; i <= MAX_BENDS && best.cost > 0; i++) {
      const points = bent(from, to, Math.ceil(i / 2) * BEND_STEP * (i % 2 ? 1 : -1));
      const middle = points[SAMPLES / 2];
      const hides = twins.some((twin) => twin.points.some(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) < 11));
      const crossed = this.boxes.filter((box) => box !== from && box !== to && points.some((point) => isInside(point, box, CLEARANCE)));
      const cost = crossed.length + (hides ? this.boxes.length : 0);
      best = cost < best.cost ? { points, cost } : best;
    }
    this.routes.push({ ends: [from, to], points: best.points });
    return best.points;
  }

  /** The smallest rectangle round all boxes and arrows, with a margin. */
  bounds() {
    const corners = this.boxes.flatMap(({ x, y, width, height }) => [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height })));
    const points = [...corners, ...this.routes.flatMap((route) => route.points)];
    const extreme = (pick, axis) => points.reduce((value, point) => pick(value, point[axis]), points[0][axis]);
    const [left, top] = [extreme(Math.min, "x") - 8, extreme(Math.min, "y") - 8];
    return { left, top, width: extreme(Math.max, "x") + 8 - left, height: extreme(Math.max, "y") + 8 - top };
  }
}

/** A path through some points, with an arrowhead at the last. */
function arrow(points) {
  const [before, end] = [points.at(-3), points.at(-1)];
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI;
  return [
    svg("path", { d: `M${points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")}` }),
    svg("polygon", { points: "2,0 -7,4 -7,-4", transform: `translate(${end.x},${end.y}) rotate(${angle})` }),
  ];
}
