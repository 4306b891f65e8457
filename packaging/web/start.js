// @ts-check
// Unpacks the program that the page holds, and starts it.

/** @type {(options: {module_or_path: Response}) => Promise<unknown>} */
// @ts-expect-error: the script before this one declares it.
const instantiate = wasm_bindgen;

/**
 * @param {string} base64
 * @returns {Blob}
 */
function decoded(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let place = 0; place < text.length; place++) {
        bytes[place] = text.charCodeAt(place);
    }
    return new Blob([bytes]);
}

/** @returns {Promise<void>} */
async function start() {
    const holder = /** @type {HTMLElement} */ (document.getElementById("program"));
    const program = decoded(holder.textContent ?? "").stream().pipeThrough(new DecompressionStream("gzip"));
    holder.remove();
    await instantiate({ module_or_path: new Response(program, { headers: { "Content-Type": "application/wasm" } }) });
}

start().catch((/** @type {unknown} */ error) => {
    const message = /** @type {HTMLElement} */ (document.getElementById("message"));
    message.textContent = `Statecraft cannot start. The file may be cut short, or the browser older than 2023. (${error})`;
});
