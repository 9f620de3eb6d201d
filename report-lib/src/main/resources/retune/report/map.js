/** Cells as wedges on a canvas, to be moved, zoomed and clicked. A cell has x, y and perhaps an azimuth. */
// biome-ignore lint/correctness/noUnusedVariables: the report joins this script to explorer.js.
class CellMap {
  constructor(canvas, cells, degrees, onPick) {
    this.canvas = canvas;
    this.placed = cells
      .map((cell, number) => ({ number, x: cell.x, y: cell.y, azimuth: cell.azimuth }))
      .filter(p => p.x !== undefined);
    this.narrowing = degrees ? Math.cos((CellMap.middle(this.placed.map(p => p.y)) * Math.PI) / 180) : 1;
    // A network across the 180th meridian is drawn in one piece.
    const middle = CellMap.middle(this.placed.map(p => p.x));
    this.placed.forEach(p => {
      if (degrees) p.x -= 360 * Math.round((p.x - middle) / 360);
      p.x *= this.narrowing;
    });
    this.byNumber = new Map(this.placed.map(p => [p.number, p]));
    this.shape();
    this.colour = () => '#b8c2cc';
    this.faded = () => false;
    this.pinned = () => false;
    // The corners of a shape to show, and what takes the pointer's events in place of the map.
    this.outlined = [];
    this.tool = null;
    this.selected = -1;
    this.links = [];
    this.listen(onPick);
    this.fit();
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  /** Asking the page for each cell would take most of a frame. */
  measure() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  static middle(values) {
    return [...values].sort((a, b) => a - b)[values.length >> 1];
  }

  /** Each wedge reaches a third of the way to the next site. Cells that face one way nest. */
  shape() {
    const sites = new Map();
    for (const p of this.placed) {
      const key = p.x + ' ' + p.y;
      if (!sites.has(key)) sites.set(key, { x: p.x, y: p.y, cells: [], gap: Infinity });
      sites.get(key).cells.push(p);
    }
    const sorted = [...sites.values()].sort((a, b) => a.x - b.x);
    sorted.forEach((site, i) => {
      for (const step of [-1, 1]) {
        for (let j = i + step; sorted[j] && Math.abs(sorted[j].x - site.x) < site.gap; j += step) {
          site.gap = Math.min(site.gap, Math.hypot(sorted[j].x - site.x, sorted[j].y - site.y));
        }
      }
    });
    this.gap = sorted.length > 1 ? CellMap.middle(sorted.map(site => site.gap)) : 1;
    for (const site of sorted) {
      const aimless = site.cells.filter(p => p.azimuth === undefined);
      site.cells.forEach((p, i) => {
        const before = site.cells.slice(0, i).filter(q => p.azimuth !== undefined && q.azimuth === p.azimuth).length;
        p.width = p.azimuth === undefined ? 360 / aimless.length : 90;
        p.facing = p.azimuth ?? aimless.indexOf(p) * p.width;
        p.radius =
          0.42 *
          Math.max(this.gap / 3, Math.min(3 * this.gap, site.gap)) *
          0.7 ** before *
          (p.azimuth === undefined ? 0.7 : 1);
      });
    }
    this.placed.sort((a, b) => b.radius - a.radius);
  }

  /** Shows all cells but the few that a wrong position puts far away. */
  fit() {
    this.measure();
    const range = values => {
      const sorted = values.sort((a, b) => a - b),
        trim = Math.floor(sorted.length / 100);
      const low = sorted[trim],
        high = sorted[sorted.length - 1 - trim],
        reach = high - low + this.gap;
      const kept = sorted.filter(v => v >= low - reach && v <= high + reach);
      return [kept[0], kept[kept.length - 1]];
    };
    const [left, right] = range(this.placed.map(p => p.x)),
      [bottom, top] = range(this.placed.map(p => p.y));
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2;
    this.scale = Math.min(this.width / (right - left + 3 * this.gap), this.height / (top - bottom + 3 * this.gap));
    this.draw();
  }

  /** Brings a cell to the middle, near enough to tell its neighbours apart. */
  centre(number) {
    const p = this.byNumber.get(number);
    if (!p) return;
    [this.x, this.y] = [p.x, p.y];
    this.scale = Math.max(this.scale, 22 / p.radius);
    this.draw();
  }

  screen(p) {
    return [this.width / 2 + (p.x - this.x) * this.scale, this.height / 2 - (p.y - this.y) * this.scale];
  }

  /** A point of the canvas in the cells' own coordinates. */
  ground(x, y) {
    return [(this.x + (x - this.width / 2) / this.scale) / this.narrowing, this.y - (y - this.height / 2) / this.scale];
  }

  lookLike({ x, y, scale }) {
    Object.assign(this, { x, y, scale });
    this.draw();
  }

  pixels(p) {
    return Math.max(2, Math.min(70, p.radius * this.scale));
  }

  /** A point within a cell's wedge. */
  heart(p) {
    const [x, y] = this.screen(p),
      angle = (p.facing * Math.PI) / 180,
      reach = p.width < 360 ? 0.8 * this.pixels(p) : 0;
    return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
  }

  zoom(factor, atX = this.width / 2, atY = this.height / 2) {
    const shift = (1 - 1 / factor) / this.scale;
    this.x += (atX - this.width / 2) * shift;
    this.y -= (atY - this.height / 2) * shift;
    this.scale *= factor;
    this.draw();
  }

  move(right, down) {
    this.x -= right / this.scale;
    this.y += down / this.scale;
    this.draw();
  }

  /** The smallest wedge under a point, or else the nearest within a few pixels; -1 if none is. */
  at(x, y) {
    let inside = -1,
      nearest = -1,
      least = 8;
    for (const p of this.placed) {
      const [cx, cy] = this.screen(p),
        [hx, hy] = this.heart(p);
      const aside = Math.abs((((Math.atan2(x - cx, cy - y) * 180) / Math.PI - p.facing + 900) % 360) - 180);
      if (Math.hypot(x - cx, y - cy) <= this.pixels(p) && aside <= p.width / 2) inside = p.number;
      if (Math.hypot(x - hx, y - hy) < least) [nearest, least] = [p.number, Math.hypot(x - hx, y - hy)];
    }
    return inside >= 0 ? inside : nearest;
  }

  listen(onPick) {
    const canvas = this.canvas;
    let last = null,
      travelled = 0;
    canvas.addEventListener('pointerdown', event => {
      [last, travelled] = [event, 0];
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => {
      if (!last) return;
      if (this.tool) return this.tool(event, false);
      travelled += Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
      this.move(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
    canvas.addEventListener('pointerup', event => {
      if (last && this.tool) this.tool(event, true);
      else if (last && travelled < 4) onPick(this.at(event.offsetX, event.offsetY));
      last = null;
    });
    // Only once the map has the focus, so that it does not catch a scroll down the page.
    canvas.addEventListener(
      'wheel',
      event => {
        if (document.activeElement !== canvas) return;
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.3 : 1 / 1.3, event.offsetX, event.offsetY);
      },
      { passive: false },
    );
    const keys = {
      '+': () => this.zoom(1.5),
      '-': () => this.zoom(1 / 1.5),
      0: () => this.fit(),
      ArrowLeft: () => this.move(60, 0),
      ArrowRight: () => this.move(-60, 0),
      ArrowUp: () => this.move(0, 60),
      ArrowDown: () => this.move(0, -60),
    };
    canvas.addEventListener('keydown', event => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  /** At most once a frame. */
  draw() {
    this.measure();
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.paint();
    });
  }

  paint() {
    const { canvas, width, height } = this,
      ratio = window.devicePixelRatio;
    [canvas.width, canvas.height] = [width * ratio, height * ratio];
    const pen = canvas.getContext('2d');
    pen.scale(ratio, ratio);
    pen.strokeStyle = '#6b7785';
    pen.lineWidth = 0.5;
    for (const p of this.placed) {
      const [x, y] = this.screen(p),
        radius = this.pixels(p);
      if (x < -radius || y < -radius || x > width + radius || y > height + radius) continue;
      pen.fillStyle = this.colour(p.number);
      pen.globalAlpha = this.faded(p.number) ? 0.2 : 1;
      if (radius < 3) {
        const [hx, hy] = this.heart(p);
        pen.fillRect(hx - 1, hy - 1, 2, 2);
      } else {
        this.outline(pen, p);
        pen.fill();
        if (radius > 5) pen.stroke();
      }
    }
    pen.globalAlpha = 1;
    this.paintMarks(pen);
    const chosen = this.byNumber.get(this.selected);
    if (chosen) this.paintSelection(pen, chosen);
  }

  /** A cross on each pinned cell, and the outlined shape. */
  paintMarks(pen) {
    [pen.strokeStyle, pen.lineWidth] = ['#0b5cad', 2];
    for (const p of this.placed.filter(cell => this.pinned(cell.number))) {
      const [x, y] = this.heart(p),
        arm = Math.max(1.5, Math.min(6, this.pixels(p) / 3));
      pen.beginPath();
      for (const side of [-arm, arm]) {
        pen.moveTo(x - arm, y - side);
        pen.lineTo(x + arm, y + side);
      }
      pen.stroke();
    }
    pen.beginPath();
    this.outlined.forEach(([x, y]) => pen.lineTo(...this.screen({ x: x * this.narrowing, y })));
    pen.closePath();
    pen.stroke();
  }

  /** Links are solid lines, or dashed ones. */
  paintSelection(pen, chosen) {
    for (const link of this.links.filter(l => this.byNumber.has(l.to))) {
      pen.beginPath();
      pen.setLineDash(link.dashed ? [4, 4] : []);
      [pen.strokeStyle, pen.lineWidth] = link.dashed ? ['#0b5cad', 1.2] : ['#1d2733', 2];
      pen.moveTo(...this.heart(chosen));
      pen.lineTo(...this.heart(this.byNumber.get(link.to)));
      pen.stroke();
    }
    pen.setLineDash([]);
    [pen.strokeStyle, pen.lineWidth] = ['#000', 3];
    this.outline(pen, chosen);
    pen.stroke();
  }

  outline(pen, p) {
    const [x, y] = this.screen(p),
      start = ((p.facing - p.width / 2 - 90) * Math.PI) / 180;
    pen.beginPath();
    if (p.width < 360) pen.moveTo(x, y);
    pen.arc(x, y, this.pixels(p), start, start + (p.width * Math.PI) / 180);
    pen.closePath();
  }
}
