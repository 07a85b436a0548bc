// Runs a figure's lesson in the page. Nothing is downloaded until the reader asks, and whatever goes
// wrong, the still picture stays.
(() => {
  "use strict";

  /** @typedef {{id: string, flag: string, group: string, help: string, value: string, kind: string,
   *             names?: string[], min?: number, max?: number, whole?: boolean}} Control */

  const PAUSED = "Drawing/paused";

  /** Browsers allow few WebGL contexts, so one figure runs at a time. @type {(() => void) | null} */
  let stopRunning = null;

  /** @param {string} tag @param {object} properties @param {...(Node | string)} children */
  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  /**
   * One row of the panel, and a function that shows a new value in it.
   * @param {Control} control @param {(value: string) => void} set
   * @returns {[HTMLElement, (value: string) => void]}
   */
  function controlRow(control, set) {
    const named = { name: control.flag, ariaLabel: `${control.group} ${control.flag}`.trim() };
    const row = (...inputs) =>
      make("div", { className: "control", title: control.help }, make("span", {}, control.flag), make("span", {}, ...inputs));

    if (control.kind === "switch") {
      const box = make("input", { ...named, type: "checkbox", onchange: () => set(String(box.checked)) });
      return [row(box), (value) => (box.checked = value === "true")];
    }
    if (control.kind === "sliders") {
      const { min, max } = control;
      const step = control.whole ? 1 : 10 ** Math.floor(Math.log10((max - min) / 100));
      const range = { type: "range", min: +min.toFixed(4), max: +max.toFixed(4), step };
      const readout = make("output");
      let numbers = control.value.split(",");
      const sliders = numbers.map((_, index) =>
        make("input", { ...named, ...range, oninput: (event) => set(numbers.with(index, event.target.value).join(",")) }),
      );
      const show = (value) => {
        numbers = value.split(",");
        sliders.forEach((slider, index) => (slider.value = numbers[index]));
        readout.value = numbers.map((number) => +(+number).toPrecision(3)).join(", ");
      };
      return [row(...sliders, readout), show];
    }
    const field =
      control.kind === "menu"
        ? make("select", named, ...control.names.map((name) => make("option", {}, name)))
        : make("input", { ...named, type: "text", spellcheck: false });
    field.onchange = () => set(field.value);
    return [row(field), (value) => (control.kind === "text" && document.activeElement === field) || (field.value = value)];
  }

  /**
   * The controls and the inspector. `update` brings them in line with the lesson's state.
   * @param {string[]} featured @param {(id: string, value: string) => void} set
   */
  function panel(featured, set) {
    const [main, more, notes] = [make("div"), make("div"), make("div")];
    const [play, message] = [make("button", { type: "button", className: "play" }), make("p", { className: "message", role: "status" })];
    const inspector = make("details", {}, make("summary", {}, "Pass inspector"), notes);
    const element = make("div", { className: "panel" }, play, message, main, make("details", {}, make("summary", {}, "All settings"), more), inspector);
    const rows = new Map();
    let [layout, shownNotes] = ["", ""];

    function update(state) {
      play.textContent = state.paused ? "Play" : "Pause";
      play.onclick = () => set(PAUSED, String(!state.paused));
      const controls = state.controls.filter((control) => control.id !== PAUSED);
      // A row is kept for as long as its control is, so that a slider survives being dragged.
      const keyOf = (control) => JSON.stringify({ ...control, value: null });
      if (layout !== (layout = controls.map(keyOf).join())) {
        const focused = document.activeElement;
        const wanted = [[], []];
        let group = "";
        for (const control of controls) {
          if (!rows.has(keyOf(control))) rows.set(keyOf(control), controlRow(control, (value) => set(control.id, value)));
          const isFeatured = featured.includes(control.flag) && !control.group.startsWith("Unit");
          if (!isFeatured && group !== (group = control.group)) wanted[1].push(make("p", { className: "group" }, group));
          wanted[isFeatured ? 0 : 1].push(rows.get(keyOf(control))[0]);
        }
        [main, more].forEach((box, index) => box.replaceChildren(...wanted[index]));
        focused?.focus({ preventScroll: true });
      }
      for (const control of controls) rows.get(keyOf(control))[1](control.value);
      if (shownNotes !== (shownNotes = JSON.stringify([state.pass, state.notes]))) {
        const heading = (text) => make("p", { className: "group" }, text);
        notes.replaceChildren(heading(`Pass: ${state.pass}`), ...state.notes.flatMap(([title, text]) => [heading(title), make("pre", {}, text)]));
      }
    }
    return { element, message, update };
  }

  /** @param {HTMLCanvasElement} canvas @param {object} lesson @param {() => void} redraw @returns {() => boolean} */
  function followPointer(canvas, lesson, redraw) {
    let [last, started] = [null, false];
    const at = (event) => [(2 * event.offsetX) / canvas.clientWidth - 1, 1 - (2 * event.offsetY) / canvas.clientHeight];
    canvas.onpointerdown = (event) => {
      [last, started] = [at(event), true];
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      if (!last) return;
      lesson.drag(new Float32Array([...last, ...at(event)]), canvas.width / canvas.height, started, event.shiftKey || event.buttons === 2);
      [last, started] = [at(event), false];
      redraw();
    };
    canvas.onlostpointercapture = () => (last = null);
    canvas.oncontextmenu = (event) => event.preventDefault();
    return () => last !== null;
  }

  /** @param {HTMLElement} figure @param {HTMLButtonElement} button */
  async function run(figure, button) {
    const launch = JSON.parse(figure.dataset.live);
    const [image, command] = [figure.querySelector("img"), figure.querySelector(".command")];
    const module = await import(new URL(`live/${launch.lesson}.js`, location.href).href);
    await module.default();
    stopRunning?.();

    const [width, height] = ["width", "height"].map((side) => +image.getAttribute(side));
    const scale = image.clientWidth * devicePixelRatio > 1.4 * width ? 2 : 1;
    const canvas = make("canvas", { width: width * scale, height: height * scale, role: "img", ariaLabel: image.alt });
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false, preserveDrawingBuffer: true });
    if (!gl) throw new Error("this browser has no WebGL2");
    const lesson = module.start(gl, launch.arguments);

    let [request, lastTime, refusal, onScreen] = [0, null, "", true];
    const redraw = () => (request ||= requestAnimationFrame(frame));
    const controls = panel(launch.controls, (id, value) => {
      refusal = "";
      try {
        lesson.set(id, value);
      } catch (error) {
        refusal = error.message;
      }
      redraw();
    });
    const isDragging = followPointer(canvas, lesson, redraw);

    function frame(time) {
      request = 0;
      if (lastTime !== null && !isDragging()) lesson.advance(Math.min(time - lastTime, 250) / 1000);
      let failure = "";
      try {
        lesson.draw(canvas.width, canvas.height);
      } catch (error) {
        failure = error.message;
      }
      const state = JSON.parse(lesson.state());
      controls.update(state);
      controls.message.textContent = [refusal, failure, ...(state.notices ?? [])].join(" ").trim();
      command.textContent = state.command;
      lastTime = state.paused || !onScreen ? null : time;
      if (lastTime !== null) redraw();
      return failure;
    }

    const stillCommand = [...command.childNodes];
    const watcher = new IntersectionObserver(([entry]) => (onScreen = entry.isIntersecting) && redraw());
    const stop = (stopRunning = () => {
      stopRunning = null;
      watcher.disconnect();
      cancelAnimationFrame(request);
      lesson.free();
      gl.getExtension("WEBGL_lose_context")?.loseContext();
      canvas.remove();
      controls.element.remove();
      command.replaceChildren(...stillCommand);
      figure.classList.remove("running");
      button.textContent = "Run it here";
    });
    const failure = frame(0);
    if (failure) {
      stop();
      throw new Error(failure);
    }
    canvas.addEventListener("webglcontextlost", () => stopRunning === stop && stop());
    watcher.observe(canvas);
    image.parentElement.append(canvas);
    image.closest(".stage").after(controls.element);
    figure.classList.add("running");
    button.textContent = "Close";
  }

  if (!window.WebGL2RenderingContext || !window.WebAssembly) return;
  for (const figure of document.querySelectorAll("figure[data-live]")) {
    const button = make("button", { type: "button", className: "run" }, "Run it here");
    button.onclick = async () => {
      if (figure.classList.contains("running")) return stopRunning();
      button.disabled = true;
      try {
        await run(figure, button);
      } catch (error) {
        const why = `This figure cannot run here (${error.message}). The command below shows it in a window.`;
        button.closest(".stage").after(make("p", { className: "message" }, why));
        button.remove();
      }
      button.disabled = false;
    };
    figure.querySelector(".stage").append(button);
  }
})();
