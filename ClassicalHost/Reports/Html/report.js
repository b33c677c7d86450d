// Draws each figure from the JSON that stands beside it.

/**
 * Plotly's own conversions along an axis, between a value as the data give it (d), a plain number (l) and a pixel (p).
 * @typedef {{ d2l(value: unknown): number, l2d(number: number): Plotly.Datum, p2l(pixel: number): number }} AxisScale
 * @typedef {Plotly.PlotlyHTMLElement & { _fullLayout: { xaxis: AxisScale } }} Plot
 * @typedef {{ index: number, x: Plotly.Datum[], shifts: number[] }} ShiftedTrace
 * @typedef {{ caption: string, title: string, opacities: number[], widths: number[], details: string[] }} Step
 */

const millisecondsForStep = 700;

for (const holder of document.querySelectorAll("figure > div")) {
  draw(/** @type {HTMLElement} */ (holder));
}

/** @param {HTMLElement} holder */
async function draw(holder) {
  /** @type {{ data: Partial<Plotly.PlotData>[], layout: Partial<Plotly.Layout>, steps?: Step[] }} */
  const { data, layout, steps } = JSON.parse(holder.nextElementSibling?.textContent ?? "");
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

  if (steps !== undefined) {
    connectPlayer(holder, steps);
  }
}

/**
 * Lets the slider before a figure choose its step, and the button play the steps in turn.
 * @param {HTMLElement} holder
 * @param {Step[]} steps
 */
function connectPlayer(holder, steps) {
  const slider = /** @type {HTMLInputElement} */ (holder.previousElementSibling?.querySelector("input"));
  const button = /** @type {HTMLButtonElement} */ (holder.previousElementSibling?.querySelector("button"));
  const last = steps.length - 1;

  /** @type {number | undefined} */
  let timer;

  /** @param {number} index */
  function moveTo(index) {
    slider.valueAsNumber = index;
    slider.setAttribute("aria-valuetext", steps[index].caption);
    showStep(holder, steps[index]);
  }

  function pause() {
    window.clearInterval(timer);
    timer = undefined;
    button.textContent = "Play";
  }

  function advance() {
    moveTo(Math.min(slider.valueAsNumber + 1, last));
    if (slider.valueAsNumber === last) {
      pause();
    }
  }

  function play() {
    if (slider.valueAsNumber === last) {
      moveTo(0);
    }

    timer = window.setInterval(advance, millisecondsForStep);
    button.textContent = "Pause";
  }

  button.addEventListener("click", () => (timer === undefined ? play() : pause()));
  slider.addEventListener("input", () => {
    pause();
    moveTo(slider.valueAsNumber);
  });
  moveTo(slider.valueAsNumber);
}

/**
 * @param {HTMLElement} holder
 * @param {Step} step
 */
function showStep(holder, step) {
  /** @type {object} */
  const lines = { opacity: step.opacities, "line.width": step.widths, hovertext: step.details };

  /** @type {object} */
  const title = { "title.text": step.title };
  holder.setAttribute("aria-label", step.caption);
  Plotly.update(holder, lines, title);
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
