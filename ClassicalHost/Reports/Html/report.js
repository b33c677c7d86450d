// Draws each figure from the JSON that stands beside it.
for (const holder of document.querySelectorAll("figure > div")) {
  /** @type {{ data: Plotly.Data[], layout: Partial<Plotly.Layout> }} */
  const { data, layout } = JSON.parse(holder.nextElementSibling?.textContent ?? "");
  Plotly.newPlot(/** @type {HTMLElement} */ (holder), data, layout, {
    responsive: true,
    displaylogo: false,
    modeBarButtons: [["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d", "toImage"]],
    toImageButtonOptions: { format: "svg", filename: holder.id },
  });
}
