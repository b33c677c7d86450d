// Draws each figure from the JSON that stands beside it.

/**
 * Plotly's own conversions along an axis, between a value as the data give it (d), a plain number (l) and a pixel (p).
 * @typedef {{ d2l(value: unknown): number, l2d(number: number): Plotly.Datum, p2l(pixel: number): number }} AxisScale
 * @typedef {Plotly.PlotlyHTMLElement & { _fullLayout: { xaxis: AxisScale } }} Plot
 * @typedef {{ index: number, x: Plotly.Datum[], shifts: number[] }} ShiftedTrace
 */

for (const holder of document.querySelectorAll("figure > div")) {
  draw(/** @type {HTMLElement} */ (holder));
}

/** @param {HTMLElement} holder */
async function draw(holder) {
  /** @type {{ data: Partial<Plotly.PlotData>[], layout: Partial<Plotly.Layout> }} */
  const { data, layout } = JSON.parse(holder.nextElementSibling?.textContent ?? "");
  const shifted = shiftedTraces(data);
  const drawn = await Plotly.newPlot(holder, data, layout, {
    responsive: true,
    displaylogo: false,
    modeBarButtons: [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]],
    toImageButtonOptions: { format: "svg", filename: holder.id },
  });
  if (shifted.length > 0) {
    const plot = /** @type {Plot} */ (drawn);
    plot.on("plotly_relayout", () => applyShifts(plot, shifted));
    await applyShifts(plot, shifted);
  }
}

/**
 * The traces whose custom data give, for each point, how many pixels to the right of its true x it is to be drawn.
 * @param {Partial<Plotly.PlotData>[]} data
 * @returns {ShiftedTrace[]}
 */
function shiftedTraces(data) {
  const traces = data.map((trace, index) => ({
    index,
    x: /** @type {Plotly.Datum[]} */ (trace.x),
    shifts: /** @type {number[]} */ (trace.customdata),
  }));
  return traces.filter((trace) => trace.shifts !== undefined);
}

/**
 * This follows each zoom, so that lines stay the same few pixels apart, and close in on their true times.
 * @param {Plot} plot
 * @param {ShiftedTrace[]} traces
 */
function applyShifts(plot, traces) {
  const axis = plot._fullLayout.xaxis;
  const unitsPerPixel = axis.p2l(1) - axis.p2l(0);

  /** @type {(x: Plotly.Datum, pixels: number) => Plotly.Datum} */
  const shift = (x, pixels) => (pixels === 0 ? x : axis.l2d(axis.d2l(x) + pixels * unitsPerPixel));

  const shiftedX = traces.map((trace) => trace.x.map((x, point) => shift(x, trace.shifts[point])));
  const indices = traces.map((trace) => trace.index);
  return Plotly.restyle(plot, { x: shiftedX }, indices);
}
