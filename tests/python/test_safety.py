"""No order of closing or collecting, and no use from two threads, may crash the interpreter."""

import concurrent.futures
import gc
import itertools
import sys

import pytest
from PIL import Image

import glowtext
from glowtext import Fonts, Layout, Panel, Screen
from support import MONO, WITH_FONT_IC, find_font, levels, run_program

SOURCE = '<screen version="1"><text font="rom">{a}</text></screen>'


def test_every_order_of_closing_and_dropping():
    assert run_program(f"""
        import gc, itertools
        from glowtext import *

        uses = dict(
            panel=lambda panel: panel.stats, fonts=lambda fonts: Layout("乙", fonts=fonts).measure(),
            layout=lambda layout: layout.measure(), screen=lambda screen: screen.draw(Surface(20, 20)))
        refusals = 0
        for order in itertools.permutations(["close", "panel", "fonts", "layout"]):
            panel = Panel({WITH_FONT_IC!r}, "sim")
            view = memoryview(panel.surface)
            fonts = Fonts("rom", rom=panel)
            live = dict(panel=panel, fonts=fonts, layout=Layout("丙", fonts=fonts))
            live["screen"] = Screen(source={SOURCE!r}, fonts=fonts)
            live["screen"]["a"] = "丁"
            del panel, fonts
            for step in order:
                live.get("panel", Panel(device="null")).close() if step == "close" else live.pop(step)
                for name in live:
                    try:
                        uses[name](live[name])
                    except ValueError as error:
                        assert "closed" in str(error)
                        refusals += 1
                view[63, 255] = 1
            live["cycle"] = live
            del live
            gc.collect(0)
        print(refusals > 0)
    """) == "True\n"


def test_threads_share_everything_and_the_program_ends_under_them():
    assert run_program(f"""
        import itertools, sys, threading
        from glowtext import *

        sys.setswitchinterval(1e-5)
        panel = Panel({WITH_FONT_IC!r}, "sim")
        layout, screen = Layout(fonts=panel.fonts), Screen(source={SOURCE!r}, fonts=panel.fonts)

        def draw(i):
            layout.text = chr(0x4E00 + i % 999)
            layout.draw(panel.surface)
            Layout(chr(0x5E00 + i % 999), fonts=panel.fonts).lines

        def fill(i):
            screen["a"] = chr(0x6E00 + i % 999)
            screen.draw(panel.surface)
            screen.boxes

        def turn(i):
            panel.rotation, panel.background, panel.orbit_pixels = i % 4 * 90, i % 2, i % 3
            memoryview(panel.surface).tobytes()

        def repeat(work, has_worked):
            for i in itertools.count():
                try:
                    work(i)
                except BufferError:
                    pass
                except ValueError as error:
                    assert "closed" in str(error), error
                if i == 8:
                    has_worked.release()

        works, has_worked = [draw, draw, fill, turn, lambda i: panel.present()], threading.Semaphore(0)
        for work in works:
            threading.Thread(target=repeat, args=(work, has_worked), daemon=True).start()
        print(all(has_worked.acquire(timeout=100) for _ in works))
        panel.close()
    """) == "True\n"


def test_code_that_interrupts_a_call_gets_an_exception(monkeypatch):
    """A finalizer or a signal handler could. Making an exception is such code that every Python runs at once."""
    layout = Layout("a")
    monkeypatch.setattr("glowtext._errors.from_status", lambda *_: layout.measure())
    with pytest.raises(RuntimeError, match="in use by a call that was interrupted"):
        layout.size = 9999
    assert layout.measure().size == 16


def test_two_threads_never_tear_a_frame():
    panel, seen = Panel(MONO, "null"), set()
    panel.fonts = Fonts("DejaVu Sans")
    texts = "MMMM", "\n____"
    whole = {panel.show(text, size=12) or levels(panel.read_glass()) for text in texts}
    # The preview is given the glass after each present.
    panel.preview, panel._preview.show = True, lambda glass: seen.add(levels(glass))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with concurrent.futures.ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda text: [panel.show(text, size=12) for _ in range(400)], texts))
    finally:
        sys.setswitchinterval(interval)
    assert seen == whole and len(whole) == 2


def test_the_child_of_a_fork_works_or_raises_and_leaves_its_parent_alone(tmp_path):
    assert run_program(f"""
        import io, os, signal, sys, threading, warnings
        import glowtext, glowtext.pillow
        from glowtext import *
        warnings.simplefilter("ignore", DeprecationWarning)

        class Bus:
            command = data = lambda *_: threading.current_thread() is threading.main_thread() or stop_here()

        def stop_here(*_):
            has_stopped.release()
            threading.Event().wait()

        def attempt(action):
            try:
                action()
                print("works", flush=True)
            except (Error, RuntimeError) as error:
                print("fork" in str(error), flush=True)

        with open({find_font("DejaVuSans.ttf")!r}, "rb") as file:
            font = glowtext.pillow.truetype(io.BytesIO(file.read()), 12)
        sender, shared, layout = Panel({MONO!r}, "sim", background=True), Panel({MONO!r}, Bus()), Layout(fonts=Fonts())
        sender.show("parent")
        sender.flush()
        has_stopped, from_status = threading.Semaphore(0), glowtext._errors.from_status
        threading.Thread(target=shared.show, args=["thread"], daemon=True).start()
        has_stopped.acquire()
        glowtext._errors.from_status = stop_here
        threading.Thread(target=setattr, args=[layout, "size", 9999], daemon=True).start()
        has_stopped.acquire()
        glowtext._errors.from_status = from_status
        if not os.fork():
            signal.alarm(30)
            for action in (lambda: sender.show("child"), lambda: shared.show("child"), layout.measure, sender.close):
                attempt(action)
            sys.exit()
        status = os.wait()[1]
        sender.show("again")
        sender.flush()
        print(status, len(os.listdir({str(tmp_path)!r})))
    """, TMPDIR=str(tmp_path)).split() == ["True", "works", "True", "works", "0", "1"]
    assert not list(tmp_path.iterdir())


def test_nothing_leaks():
    def use_everything():
        with Panel(MONO, "null") as panel:
            panel.fonts = fonts
            panel.show("text", size=9)
            screen = Screen(source='<screen version="1"><text>{a}</text></screen>', fonts=fonts)
            screen["a"] = [1, 2]
            panel.play(screen, seconds=0)
            panel.show(glowtext.Picture(Image.new("RGB", (2, 2))))
            assert str(panel.surface)
            assert screen.boxes and Layout("a", fonts=fonts).lines and levels(panel.read_glass()) and panel.stats
        with pytest.raises(glowtext.FormatError):
            Layout("<", markup=True, fonts=fonts)

    def count_after(rounds):
        for _ in itertools.repeat(None, rounds):
            use_everything()
        gc.collect()
        sys._clear_type_cache()
        return sys.getallocatedblocks(), sys.getrefcount(fonts._handle)

    fonts = Fonts("DejaVu Sans")
    blocks, references = count_after(20)
    later_blocks, later_references = count_after(200)
    assert later_blocks - blocks < 100 and later_references == references


def test_the_native_api_needs_neither_luma_nor_pillow():
    assert "⣿" in run_program(f"""
        import sys
        sys.modules["PIL"] = sys.modules["luma"] = None
        import glowtext
        glowtext.Panel({MONO!r}, preview=True).show("█")
    """)
