"""Draw the README's and the manual's pictures from the running app.

It follows the steps of the tutorial and of the guide to your own graph, and fails if the app gives other numbers.

python -m docs.pictures
"""

import io
import tempfile
from functools import partial
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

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


def save(app: App, name: str) -> None:
    app.page.evaluate("document.activeElement.blur()")
    app.page.mouse.move(640, 0)
    app.settle()
    picture = Image.open(io.BytesIO(app.page.screenshot(animations="disabled"))).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE).save(
        DOCS / name, optimize=True
    )


def check(app: App, page: str, *quotes: str) -> None:
    """The app shows what this page of the manual quotes."""
    text = " ".join((DOCS / page).read_text(encoding="utf-8").split())
    for quote in quotes:
        assert quote in text, f"{page} does not say {quote!r}"
        expect(app.page.locator("body")).to_contain_text(quote, use_inner_text=True)


def tutorial(app: App, folder: Path) -> None:
    page = app.page
    shows = partial(check, app, "tutorial.md")
    page.evaluate(_POSE_WALKERS, 0.5)
    shows("F = 76")
    save(app, "question.png")

    app.go("Answer")
    shows("7, 8, 11 and 2", "F = 12.31", "1.03 steps")
    save(app, "answer.png")

    app.go("Watch")
    for _ in range(14):
        page.keyboard.press("ArrowRight")
    expect(app.sentence).to_contain_text("Greedy is stuck")
    shows("node 6", "F = 20.23")
    save(app, "race.png")

    app.go("Answer").choose("Graph", "Florentine families")
    app.press("Your set")
    for family in "Medici", "Strozzi", "Peruzzi":
        app.settle()
        page.mouse.click(*app.spot(family))
    shows("F = 41.73", "37% fewer")
    save(app, "own-set.png")
    page.mouse.move(*app.spot("Peruzzi"))
    page.mouse.down()
    page.mouse.move(*app.spot("Guadagni"), steps=3)
    page.mouse.up()
    expect(page.locator(".so-sinks .so-title")).to_have_text("Your set: F = 26.18")

    app.open_tab("How safe")
    shows("3.4 times as long")

    report = app.download("Report", folder)
    assert report.name == "Florentine-families-report.html"
    reader = App(app.context.browser, report.as_uri()).ready("answer")
    save(reader, "report.png")


def own_graph(app: App) -> None:
    shows = partial(check, app, "own-graph.md")
    app.open(DOCS / "campus.csv").go("Answer").enter("Sinks K", 2)
    shows("11 nodes and 12 edges", "Halls and Labs")
    app.flip("Weights")
    shows("Square and Halls", "26.75")
    app.page.mouse.click(*app.spot("Square"))
    app.page.get_by_text("Forbid as a sink").click()
    shows("Canteen and Library", "28.45")
    app.press("Your set")
    app.press("Paste names")
    app.page.get_by_label("Your sinks' names").fill("Gate, Library")
    app.press("Use these")
    shows("F = 44.13")
    app.press("The answer")
    app.open_tab("How safe")
    save(app, "risks.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder, "log")) as (address, _), sync_playwright() as pw:
        browser = pw.chromium.launch(executable_path=CHROMIUM, args=QUIET)

        def visit() -> App:
            for context in browser.contexts:
                context.close()
            return App(browser, address).ready()

        race(visit())
        tutorial(visit(), Path(folder))
        own_graph(visit())
        save(visit().go("Lattice"), "lattice.png")


if __name__ == "__main__":
    main()
