"""Draw the README's and the manual's pictures from the running app.

python -m docs.pictures
"""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driver import CHROMIUM, QUIET, App, serving

DOCS = Path(__file__).parent

_GIF_WIDTH = 900
_TICK_MS = 100
_STILL_MS = 1500
_LAST_MS = 4000
_TICKS_OF_WALKING = 20
_TICKS_OF_GROWING = 15
_RACE_FRAMES = (1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14)

# Screenshots are too slow to film with, so each moment is posed.
_POSE_WALKERS = """(time) => {
  const { crowd } = [...document.querySelectorAll('.so-graph')].find((graph) => graph.offsetParent).view;
  cancelAnimationFrame(crowd.frame);
  Object.assign(crowd, { round: 0, time }).paint();
}"""
_STEP_AND_HOLD = """async (frame) => {
  const stage = document.querySelector('.so-watch');
  for (const motion of stage.getAnimations({ subtree: true })) motion.finish();
  await stage.parentElement.stage.content.player.jump(frame);
  window.motions = stage.getAnimations({ subtree: true });
  for (const motion of motions) motion.pause();
  return motions.length;
}"""


def race(app: App) -> None:
    frames: list[Image.Image] = []
    durations: list[int] = []

    def shoot(duration: int) -> None:
        picture = Image.open(io.BytesIO(app.page.screenshot(clip={"x": 0, "y": 46, "width": 1280, "height": 630})))
        frames.append(picture.convert("RGB").resize((_GIF_WIDTH, _GIF_WIDTH * 630 // 1280), Image.Resampling.LANCZOS))
        durations.append(duration)

    app.present()
    for tick in range(_TICKS_OF_WALKING):
        app.page.evaluate(_POSE_WALKERS, tick / 5)
        shoot(_TICK_MS)
    for frame in _RACE_FRAMES:
        moves = app.page.evaluate(_STEP_AND_HOLD, frame)
        for tick in range(0, _TICKS_OF_GROWING, 2) if moves else ():
            app.page.evaluate("(time) => motions.forEach((motion) => (motion.currentTime = time))", tick * _TICK_MS)
            shoot(_TICK_MS)
        app.page.evaluate("motions.forEach((motion) => motion.finish())")
        shoot(_STILL_MS)
    durations[-1] = _LAST_MS
    app.present()

    # One palette for all frames lets each store only what changed.
    samples = Image.new("RGB", (_GIF_WIDTH, 3 * frames[0].height))
    for row, sample in enumerate((frames[2], frames[len(frames) // 2], frames[-1])):
        samples.paste(sample, (0, row * sample.height))
    palette = samples.quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(DOCS / "race.gif", save_all=True, append_images=rest, duration=durations, loop=0, optimize=True)


def stills(app: App) -> None:
    def save(name: str) -> None:
        app.page.evaluate("document.activeElement.blur()")
        app.page.mouse.move(640, 0)
        app.settle()
        app.page.screenshot(path=DOCS / name, animations="disabled")

    app.go("Lattice")
    save("lattice.png")
    app.go("Watch").choose("Graph", "Les Misérables")
    app.enter("Sinks K", 10)
    save("watch.png")
    app.go("Answer").open_tab("How safe")
    save("answer.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        app = App(pw.chromium.launch(executable_path=CHROMIUM, args=QUIET), address).ready()
        race(app)
        stills(app)


if __name__ == "__main__":
    main()
