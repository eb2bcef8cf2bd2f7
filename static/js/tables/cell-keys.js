// Arrow keys, Enter and Escape in the preview's cells, as in a spreadsheet. Tab moves from row to row.

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function enableCellKeys(region) {
  region.addEventListener("keydown", (event) => {
    const { target: input, key } = event;
    if (!input.matches(".cells td input") || event.isComposing) return;
    if (key === "Escape") input.value = input.defaultValue;
    if (!(key in STEPS) || event.shiftKey) return;
    const [down, right] = STEPS[key];
    // Sideways, the caret first has to reach the end of the text.
    if ((right < 0 && input.selectionStart > 0) || (right > 0 && input.selectionEnd < input.value.length)) return;
    const cell = input.parentElement;
    const row = cell.closest("tbody").rows[cell.parentElement.sectionRowIndex + down];
    const next = row?.cells[cell.cellIndex + right]?.querySelector("input");
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  });
}
