// Zoom and the cursor. The page is whole without them.
(() => {
  const card = document.querySelector("#time .card"), end = Number(card.dataset.end);
  const all = selector => [...card.querySelectorAll(selector)];
  const [readout, reset] = ["#readout", "#reset"].map(id => document.querySelector(id));
  const [cursor, selection] = [".cursor", ".selection"].map(name => card.querySelector(name));
  const scale = card.querySelector(".axis .track");
  const seconds = percent => parseFloat(percent) / 100 * end;
  const bars = all(".lane i").map(e => ({e, from: seconds(e.style.left), to: seconds(e.style.left) + seconds(e.style.width)}));
  const badges = all(".marks a").map(e => ({e, at: seconds(e.style.left)}));
  const rules = all(".plot .fault").map(e => ({e, at: seconds(e.getAttribute("x1"))}));
  const traces = all(".plot path").map(path => {
    const figure = path.closest("figure"), {low, high, log} = figure.dataset;
    const value = y => log ? high * (low / high) ** (y / 1e5) : high - (high - low) * y / 1e5;
    // Each point is "x,y", after an M where the value had been stale.
    const points = path.getAttribute("d").split(" ").filter(Boolean).map(text => {
      const [at, y] = text.replace("M", "").split(",").map(Number);
      return {at, value: value(y), begins: text[0] === "M"};
    });
    const legend = figure.querySelectorAll("li small")[[...path.parentNode.children].indexOf(path)];
    return {points, legend, range: legend.textContent, decimals: Number(path.dataset.decimals)};
  });
  const bucket = Number(card.dataset.bucket);
  let from = 0, to = end, dragged = null;

  const two = n => String(Math.floor(n)).padStart(2, "0");
  const clock = t => `${two(t / 3600)}:${two(t / 60 % 60)}:${two(t % 60)}`;
  const place = t => 100 * (t - from) / (to - from);
  const timeAt = x => {
    const box = scale.getBoundingClientRect();
    return from + Math.min(Math.max((x - box.left) / box.width, 0), 1) * (to - from);
  };
  const pixels = t => scale.getBoundingClientRect().left - card.getBoundingClientRect().left - card.clientLeft + place(t) / 100 * scale.offsetWidth;

  function show(first, last) {
    const span = Math.min(Math.max(last - first, 4), end);
    from = Math.min(Math.max((first + last - span) / 2, 0), end - span);
    to = from + span;
    reset.hidden = span >= end;
    for (const bar of bars) {
      const left = Math.max(place(bar.from), 0);
      bar.e.hidden = bar.to < from || bar.from > to;
      Object.assign(bar.e.style, {left: left + "%", width: Math.min(place(bar.to), 100) - left + "%"});
    }
    for (const {e, at} of [...badges, ...rules]) {
      e.style.visibility = at < from || at > to ? "hidden" : "";
      e.style.left = place(at) + "%";
      if (e instanceof SVGElement) ["x1", "x2"].forEach(x => e.setAttribute(x, place(at) + "%"));
    }
    all(".plot svg").forEach(e => e.setAttribute("viewBox", `${from} 0 ${span} 100000`));
    drawTicks(span);
  }

  function drawTicks(span) {
    const steps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
    const step = steps.find(s => span <= 8 * s) ?? 86400 * Math.ceil(span / 8 / 86400), ticks = [];
    for (let t = Math.ceil(from / step) * step; t <= to; t += step) ticks.push(t);
    for (const axis of all(".axis .track")) {
      axis.replaceChildren(...ticks.map(t => {
        const label = document.createElement("span");
        label.style.left = place(t) + "%";
        label.textContent = clock(t);
        return label;
      }));
    }
    for (const grid of all(".plot .grid")) {
      grid.replaceChildren(...ticks.map(t => {
        const line = document.createElementNS(grid.namespaceURI, "line");
        Object.entries({x1: place(t) + "%", x2: place(t) + "%", y2: "100%"}).forEach(pair => line.setAttribute(...pair));
        return line;
      }));
    }
  }

  // valueAt gives the nearest point, unless the value was stale then.
  function valueAt({points, decimals}, t) {
    const i = points.findIndex(p => p.at > t), after = points[i], before = points[i < 0 ? points.length - 1 : i - 1];
    const nearest = !before || after && after.at - t < t - before.at ? after : before;
    const stale = !nearest || (!after || after.begins) && Math.abs(nearest.at - t) > bucket;
    return stale ? "stale" : nearest.value.toFixed(decimals);
  }

  function read(t) {
    const states = all(".lane").flatMap(lane => {
      const bar = bars.findLast(b => lane.contains(b.e) && b.from <= t && t <= b.to);
      return bar ? [`${lane.querySelector(".name").textContent} ${bar.e.textContent}`] : [];
    });
    readout.textContent = [clock(t), ...states].join(" · ");
    traces.forEach(trace => trace.legend.textContent = valueAt(trace, t));
    cursor.hidden = false;
    cursor.style.left = pixels(t) + "px";
  }

  const help = "Point to read the values. Drag, or hold Ctrl and scroll, to zoom.";
  function rest() {
    readout.textContent = help;
    traces.forEach(trace => trace.legend.textContent = trace.range);
    cursor.hidden = selection.hidden = true;
    dragged = null;
  }

  card.addEventListener("pointerdown", event => {
    if (event.button === 0 && event.target.closest(".track, .plot") && !event.target.closest("a")) dragged = timeAt(event.clientX);
  });
  card.addEventListener("pointermove", event => {
    const t = timeAt(event.clientX);
    read(t);
    if (dragged !== null) {
      selection.hidden = false;
      Object.assign(selection.style, {left: pixels(Math.min(t, dragged)) + "px", width: Math.abs(pixels(t) - pixels(dragged)) + "px"});
    }
  });
  card.addEventListener("pointerup", event => {
    const t = timeAt(event.clientX);
    if (dragged !== null && Math.abs(pixels(t) - pixels(dragged)) > 4) show(Math.min(t, dragged), Math.max(t, dragged));
    rest();
  });
  card.addEventListener("pointerleave", rest);
  card.addEventListener("dblclick", () => show(0, end));
  card.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const t = timeAt(event.clientX), factor = event.deltaY > 0 ? 1.25 : 0.8;
    show(t - (t - from) * factor, t + (to - t) * factor);
  }, {passive: false});
  reset.addEventListener("click", () => show(0, end));
  document.querySelectorAll("button.zoom").forEach(button => {
    button.hidden = false;
    button.addEventListener("click", () => {
      const [first, last] = [button.dataset.from, button.dataset.to].map(Number), margin = Math.max((last - first) / 4, 10);
      show(first - margin, last + margin);
      card.parentNode.scrollIntoView();
    });
  });
  rest();
})();
