// Draws each figure from the panels in its template. ECharts gives the axes, the legend and the SVG.
"use strict";
(() => {
  const INKS = {
    BLUE: "#0072b2", ORANGE: "#e69f00", GREEN: "#009e73", RED: "#d55e00", SKY: "#56b4e9",
    PURPLE: "#cc79a7", BLACK: "#1a1a1a", YELLOW: "#f0e442", GREY: "#999999",
  };
  const FONT = "Helvetica, Arial, sans-serif";
  const WIDTH = 900;
  const finite = (...values) => values.every(Number.isFinite);
  const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

  const path = (pathData, style) => ({ type: "path", shape: { pathData }, style: { fill: "none", ...style } });
  const words = (text, x, y, style) => ({
    type: "text", z2: 10,
    style: { text, x, y, fontSize: 12, fontFamily: FONT, fill: INKS.BLACK, verticalAlign: "middle", ...style },
  });

  // The positions of a layer's complete points.
  const complete = (layer) => layer.x.map((_, i) => i)
    .filter((i) => finite(layer.x[i], layer.y[i]) && (!layer.z.length || finite(layer.z[i])));

  const line = (lineWidth, lineDash) => (layer, at) => [path(
    complete(layer).map((i, k) => (k ? "L" : "M") + at(layer.x[i], layer.y[i])).join(""),
    { stroke: INKS[layer.ink], lineWidth, lineDash, lineJoin: "round" })];

  const dots = (layer, at, positions, r) => positions.map((i) => {
    const [x, y] = at(layer.x[i], layer.y[i]);
    return `M${x - r},${y}a${r},${r} 0 0 0 ${2 * r},0a${r},${r} 0 0 0 ${-2 * r},0`;
  }).join("");

  // The texts of a panel's points, each in the place beside its point where it covers least.
  function labels(panel, at, box) {
    const points = panel.layers.filter((layer) => layer.mark === "POINTS" && layer.texts.length)
      .flatMap((layer) => complete(layer).map((i) => [...at(layer.x[i], layer.y[i]), layer.texts[i]]));
    const fontSize = points.length > 20 ? 10 : 12;
    const taken = points.map(([x, y]) => ({ x: x - 4, y: y - 4, width: 8, height: 8 }));
    for (const layer of panel.layers.filter((each) => each.mark === "REGION" && each.texts[0])) {
      const [[x0, y0], [x, y]] = [0, 1].map((i) => at(layer.x[i], layer.y[i]));
      const width = 7.6 * most(layer.texts[0].split(": ").map((part) => part.length));
      taken.push({ x: x > x0 ? x - 8 - width : x + 8, y: y + (y > y0 ? -38 : 6), width, height: 32 });
    }
    const shared = (a, b) => Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x))
      * Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));
    const cost = (place) => Math.round(taken.reduce((sum, other) => sum + shared(place, other), 0)
      + 9 * (place.width * place.height - shared(place, box)));
    return points.filter(([, , text]) => text).flatMap(([x, y, text]) => {
      const [width, height] = [0.6 * fontSize * text.length + 2, fontSize];
      const place = [1, 2.5, 4.5, 7, 10, 14].flatMap((reach) => [[1, -1], [-1, -1], [1, 1], [-1, 1], [1.2, 0], [-1.2, 0], [0, -1.2], [0, 1.2]]
        .map(([right, down]) => [reach * right, reach * down]))
        .map(([right, down]) => ({
          x: x + 4.5 * right + (Math.sign(right) - 1) * width / 2, y: y + 4 * down + (Math.sign(down) - 1) * height / 2, width, height,
        }))
        .reduce((best, other) => (cost(other) < cost(best) ? other : best));
      taken.push(place);
      const [endX, endY] = [Math.min(Math.max(x, place.x), place.x + width), Math.min(Math.max(y, place.y), place.y + height)];
      // A text that had to move away is tied to its point.
      return [...(Math.hypot(endX - x, endY - y) > 8 ? [path(`M${x},${y}L${endX},${endY}`, { stroke: "#555", lineWidth: 0.6 })] : []),
        words(text, place.x + width / 2, place.y + height / 2, { align: "center", fontSize, fontWeight: "bold", stroke: "#fff", lineWidth: 2 })];
    });
  }

  // Each mark turns a layer into shapes. `at` gives the pixel of a point, and `box` is the panel.
  const MARKS = {
    LINE: line(2),
    TRACE: line(1.1),
    DASHED: line(1.6, [6, 4]),
    POINTS: (layer, at) => [path(dots(layer, at, complete(layer), layer.texts.length ? 4 : 2.6), { fill: INKS[layer.ink] })],
    // In several paths, so that overlaps darken.
    CLOUD: (layer, at) => [0, 1, 2, 3, 4].map((part) =>
      path(dots(layer, at, complete(layer).filter((i) => i % 5 === part), 1.7), { fill: INKS[layer.ink], opacity: 0.35 })),
    BUBBLES: (layer, at, box, panel) => {
      const [years, rows] = ["x", "y"].map((side) => extent(panel, side)).map(([low, high]) => high - low + 1);
      const unit = Math.min(6, Math.max(2.2, Math.min(box.width / years, box.height / rows) / 3));
      return [path(complete(layer).map((i) => dots(layer, at, [i], unit * Math.sqrt(layer.z[i]))).join(""), { fill: INKS[layer.ink], opacity: 0.8 })];
    },
    BAND: (layer, at) => {
      const positions = complete(layer);
      const outline = [...positions.map((i) => at(layer.x[i], layer.y[i])), ...positions.reverse().map((i) => at(layer.x[i], layer.z[i]))];
      return [path(outline.length ? `M${outline.join("L")}Z` : "", { fill: INKS[layer.ink], opacity: 0.27 })];
    },
    WHISKERS: (layer, at) => [path(
      complete(layer).map((i) => `M${at(layer.x[i], layer.y[i])}L${at(layer.x[i], layer.z[i])}`).join(""),
      { stroke: INKS[layer.ink], lineWidth: 1 })],
    BARS: (layer, at) => [path(
      complete(layer).map((i) => `M${at(layer.x[i], 0)}L${at(layer.x[i], layer.y[i])}L${at(layer.z[i], layer.y[i])}L${at(layer.z[i], 0)}Z`).join(""),
      { fill: INKS[layer.ink], stroke: "#fff", lineWidth: 0.4, opacity: 0.8 })],
    LEVEL: (layer, at, box) => [path(finite(layer.y[0]) ? `M${box.x},${at(0, layer.y[0])[1]}h${box.width}` : "",
      { stroke: INKS[layer.ink], lineWidth: 1, lineDash: [5, 4] })],
    REGION: (layer, at) => {
      const [[x0, y0], [x, y]] = [0, 1].map((i) => at(layer.x[i], layer.y[i]));
      return [path(`M${x0},${y0}H${x}V${y}H${x0}Z`, { fill: INKS[layer.ink], opacity: 0.35 }),
        words(layer.texts[0].replace(": ", "\n"), x + (x > x0 ? -8 : 8), y + (y > y0 ? -22 : 22),
          { align: x > x0 ? "right" : "left", fontSize: 13, lineHeight: 16, fontWeight: "bold" })];
    },
    TILES: (layer, at, box, panel) => {
      const all = panel.layers.flatMap((each) => each.z).filter(Number.isFinite);
      const [low, span] = [least(all), most(all) - least(all) || 1];
      const [width, height] = [box.width / panel.x.names.length, box.height / panel.y.names.length];
      const fontSize = Math.min(12, 1.6 * width / most([2, ...layer.texts.map((text) => text.length)]), 0.8 * height);
      return complete(layer).flatMap((i) => {
        const [x, y] = at(layer.x[i], layer.y[i]);
        const shade = (layer.z[i] - low) / span;
        const fill = echarts.color.lerp(shade, ["#f7fbff", "#9ecae1", "#08519c"]);
        return [path(`M${x - width / 2},${y - height / 2}h${width}v${height}h${-width}Z`, { fill, stroke: "#fff", lineWidth: 0.5 }),
          ...(fontSize < 7 ? [] : [words(layer.texts[i], x, y, { align: "center", fontSize, fill: shade > 0.72 ? "#fff" : INKS.BLACK })])];
      });
    },
  };

  const ICONS = {
    LINE: "path://M0,0H20V2.5H0Z", TRACE: "path://M0,0H20V1.5H0Z", WHISKERS: "path://M0,0H1.5V12H0Z", POINTS: "circle", CLOUD: "circle", BUBBLES: "circle",
    DASHED: "path://M0,0H8V2H0ZM12,0H20V2H12Z", LEVEL: "path://M0,0H8V1.2H0ZM12,0H20V1.2H12Z",
  };

  function extent(panel, side) {
    const third = side === "x" ? ["BARS"] : ["BAND", "WHISKERS"];
    const values = panel.layers.flatMap((layer) => [...layer[side], ...(third.includes(layer.mark) ? layer.z : [])]).filter(Number.isFinite);
    return values.length ? [least(values), most(values)] : [0, 1];
  }

  // One form for all the ticks of an axis whose largest value has this size.
  function ticks(size) {
    if (size >= 1e7 || size < 1e-3) return (value) => (value ? Number(value.toPrecision(3)).toExponential() : "0");
    return (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
  }

  const tickWidth = (panel) => {
    const size = most([...extent(panel, "y"), panel.y.to].filter(Number.isFinite).map(Math.abs));
    const longest = most(panel.y.names.length ? panel.y.names.map((name) => name.length) : [4, ticks(size)(Number((1.2 * size).toPrecision(2))).length + (size < 1 ? 1 : 0)]);
    return Math.min(160, 6.4 * longest) + 13;
  };

  function axis(panel, side, gridIndex, pixels) {
    const given = panel[side];
    const common = {
      gridIndex, name: given.label, nameLocation: "middle", nameGap: side === "x" ? 27 : tickWidth(panel) + 2,
      nameTextStyle: { color: INKS.BLACK, fontSize: 12.5 }, splitLine: { show: false },
      axisLine: { show: true, onZero: false, lineStyle: { color: "#444" } }, axisTick: { show: true, alignWithLabel: true },
    };
    const axisLabel = { color: INKS.BLACK, fontSize: 11, hideOverlap: true };
    if (given.names.length) {
      const width = side === "x" ? Math.max(44, pixels / given.names.length - 4) : 160;
      const interval = side === "x" && given.names.length > 12 ? "auto" : 0;
      return { ...common, type: "category", data: given.names, axisLabel: { ...axisLabel, interval, width, overflow: "truncate" } };
    }
    const [low, high] = extent(panel, side);
    const pad = panel.layers.some((layer) => ["POINTS", "CLOUD", "BUBBLES"].includes(layer.mark)) || low === high;
    const splitNumber = pixels > 300 ? 6 : side === "x" && high >= 1e4 ? 3 : 4;
    const numeric = { ...common, type: "value", scale: true, splitNumber };
    if (given.whole) {
      return {
        ...numeric, min: low - (pad ? 0.6 : 0.01), max: high + (pad ? 0.6 : 0.01), minInterval: 1,
        axisLabel: { ...axisLabel, showMinLabel: false, showMaxLabel: false, formatter: String },
      };
    }
    const room = pad ? 0.02 * (high - low || Math.abs(high) || 1) : 0;
    const [from, to] = [given.from ?? low - room, given.to ?? Math.max(high + room, (given.from ?? -Infinity) + 1e-300)];
    const interval = roundStep((to - from) / splitNumber);
    const [min, max] = [Math.floor(from / interval + 1e-9), Math.ceil(to / interval - 1e-9)].map((steps) => Number((steps * interval).toPrecision(12)));
    // Stated ends that are not round leave the ticks to ECharts.
    const round = (given.from ?? min) === min && (given.to ?? max) === max;
    return {
      ...numeric, ...(round ? { min, max, interval } : { min: from, max: to }),
      axisLabel: { ...axisLabel, showMinLabel: round || from === 0, showMaxLabel: round, formatter: given.label === "Year" ? (year) => String(+year.toFixed(2)) : ticks(most([from, to].map(Math.abs))) },
    };
  }

  // 1, 2 or 5 times a power of ten.
  function roundStep(rough) {
    const power = 10 ** Math.floor(Math.log10(rough));
    return power * ([1, 2, 5].find((step) => 1.3 * step * power >= rough) ?? 10);
  }

  function marks(panel, index) {
    const [x, y] = ["x", "y"].map((side) => extent(panel, side));
    return {
      type: "custom", xAxisIndex: index, yAxisIndex: index, clip: true, silent: true, data: [[x[0], y[0]], [x[1], y[1]]],
      renderItem: (item, api) => {
        if (item.dataIndexInside) return undefined;
        const at = (a, b) => api.coord([a, b]).map((pixel) => Math.round(10 * pixel) / 10);
        const shapes = panel.layers.flatMap((layer) => MARKS[layer.mark](layer, at, item.coordSys, panel));
        return { type: "group", children: [...shapes.filter((shape) => shape.type !== "path" || shape.shape.pathData), ...labels(panel, at, item.coordSys)] };
      },
    };
  }

  function draw(panels) {
    const tiled = panels[0].x.names.length > 0;
    const columns = panels.length === 1 ? 1 : tiled || panels[0].layers[0].mark === "BUBBLES" || [2, 4].includes(panels.length) ? 2 : 3;
    const width = columns === 1 && !tiled ? 680 : WIDTH;
    const tall = tiled ? 90 + 28 * Math.min(20, most([2, ...panels.map((panel) => panel.y.names.length)])) : [0, 440, 290, 225][columns];
    const keys = [...new Map(panels.flatMap((panel) => panel.layers).filter((layer) => layer.name && layer.y.some(Number.isFinite)).map((layer) => [layer.name, layer])).values()];
    const top = 24 * Math.ceil(keys.reduce((sum, key) => sum + 7 * key.name.length + 42, 0) / width);
    const height = top + tall * Math.ceil(panels.length / columns);
    const margin = most(panels.map(tickWidth)) + 22;
    const grid = panels.map((panel, i) => ({
      left: (i % columns) * width / columns + margin, width: width / columns - margin - 18,
      top: top + Math.floor(i / columns) * tall + (panel.title ? 28 : 12), height: tall - (panel.title ? 76 : 60),
    }));
    const chart = echarts.init(document.createElement("div"), null, { renderer: "svg", width, height });
    chart.setOption({
      animation: false, backgroundColor: "#fff", textStyle: { fontFamily: FONT }, grid,
      title: panels.map((panel, i) => ({
        text: panel.title, left: grid[i].left, top: grid[i].top - 20, padding: 0,
        textStyle: { fontSize: 12.5, color: INKS.BLACK, width: grid[i].width + 16, overflow: "truncate" },
      })),
      legend: { top: 0, itemWidth: 18, itemHeight: 10, itemGap: 14, data: keys.map((key) => ({ name: key.name, icon: ICONS[key.mark] ?? "rect" })) },
      xAxis: panels.map((panel, i) => axis(panel, "x", i, grid[i].width)),
      yAxis: panels.map((panel, i) => axis(panel, "y", i, grid[i].height)),
      series: [...panels.map(marks), ...keys.map((key) => ({
        type: "scatter", name: key.name, data: [], itemStyle: { color: INKS[key.ink], opacity: ["BAND", "CLOUD"].includes(key.mark) ? 0.35 : 1 },
      }))],
    });
    const svg = chart.getDom().querySelector("svg").cloneNode(true);
    chart.dispose();
    svg.removeAttribute("style");
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    return svg;
  }

  const svgFile = (svg) => new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });

  // Three pixels to one: 300 dots an inch or more at the width of a page.
  async function pngFile(svg) {
    const image = new Image();
    image.src = URL.createObjectURL(svgFile(svg));
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done));
  }

  // A leading apostrophe keeps a spreadsheet from running a label as a formula.
  const csvCell = (text) => `"${(/^[=@]|^[+-](?![\d.]+(e-?\d+)?%?$)./.test(text) ? "'" : "") + text.replaceAll('"', '""')}"`;
  const csvFile = (table) => new Blob(["\ufeff", ...[...table.rows].map((row) => [...row.cells].map((cell) => csvCell(cell.textContent)).join(",") + "\n")], { type: "text/csv" });

  function offer(item, kind, file) {
    const button = Object.assign(document.createElement("button"), { textContent: kind.toUpperCase(), title: `Save as ${kind.toUpperCase()}` });
    button.onclick = async (click) => {
      click.preventDefault();
      const download = `${item.dataset.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.${kind}`;
      Object.assign(document.createElement("a"), { href: URL.createObjectURL(await file()), download }).click();
    };
    item.querySelector("figcaption, summary").append(button);
  }

  for (const figure of document.querySelectorAll("figure")) {
    try {
      const svg = draw(JSON.parse(figure.querySelector("template").content.textContent));
      svg.setAttribute("role", "img");
      svg.setAttribute("aria-label", figure.dataset.title);
      figure.prepend(svg);
      offer(figure, "svg", () => svgFile(svg));
      offer(figure, "png", () => pngFile(svg));
    } catch (failure) {
      console.error(figure.dataset.title, failure);
      figure.prepend("This figure could not be drawn.");
    }
  }
  for (const table of document.querySelectorAll("details")) offer(table, "csv", () => csvFile(table.querySelector("table")));
  document.body.dataset.drawnAfterMillis = Math.round(performance.now());
})();
