"""Panels."""

from __future__ import annotations

import contextlib
import math
import os
import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from . import _native
from ._alarm import Alarm
from ._arguments import Path, to_milliseconds
from ._errors import DeviceError, UnsupportedError, refuse
from ._fonts import Fonts
from ._layout import Layout
from ._link import Bus, Link
from ._picture import Picture
from ._screen import Screen
from ._surface import Surface
from ._terminal import Preview

if TYPE_CHECKING:
    from PIL.Image import Image

    _Drawable = Union[Layout, Screen, Picture, Surface, Image]

# In seconds. A still picture is presented this often for burn-in care, and a flood of changes no more often than a
# panel refreshes.
_IDLE_PERIOD, _SHORTEST_FRAME = 1.0, 0.01


class PanelStats(NamedTuple):
    """The presents, those that had anything to send, and the bytes of their commands and pixels."""

    frames: int
    frames_sent: int
    controller_bytes: int


class _Page(NamedTuple):
    """What a screen's page asks of the panel while it is shown."""

    contrast: int | None = None
    is_asleep: bool = False


def list_modules() -> list[str]:
    """The names of the built-in modules."""
    return _native.list_modules()


def _setting(default: Any) -> Any:
    """A field for the glow_panel_setting of its name."""
    return field(default=default, metadata={"is_setting": True})


@dataclass(eq=False)
class Panel:
    """A module on a device, with a `surface` to draw on. Nothing is sent before the first present.

    `module` is a built-in name, such as "ssd1306"; a module file; or a plain size with no controller, such as
    "240x240" or "296x128:mono". `device` is a string such as "sim", "ft232h", "i2c:/dev/i2c-1" or "fbdev:/dev/fb1",
    or a Bus. The defaults are those of the glowtext command: $GLOWTEXT_PANEL and $GLOWTEXT_DEVICE, or else the first
    module and "sim".

    Each keyword is also an attribute that can be set, and reaches the glass with the next present. Changing
    `rotation` or `orbit_pixels` resizes and clears the surface. `contrast` and `brightness` default to the
    module's. `preview` also draws each frame on standard output; by default the simulator does, in a terminal.
    Closing the panel, or the end of the program, leaves the picture lit.
    """

    module: Path | None = None
    device: str | Bus | None = None
    _: KW_ONLY
    rotation: int = _setting(0)
    contrast: int | None = _setting(None)
    brightness: int | None = _setting(None)
    inverse: bool = _setting(False)
    sleep: bool = _setting(False)
    keep: bool = _setting(False)
    page_flip: bool = _setting(False)
    background: bool = _setting(False)
    orbit_pixels: int = _setting(0)
    orbit_seconds: int = _setting(60)
    dim_seconds: int = _setting(0)
    sleep_seconds: int = _setting(0)
    wake_on_change: bool = _setting(True)
    preview: bool | None = None

    def __post_init__(self) -> None:
        if self.device is None:
            self.device = os.environ.get("GLOWTEXT_DEVICE") or "sim"
        link = Link(self.module or os.environ.get("GLOWTEXT_PANEL") or "", self.device)
        self.module = link.glass.module
        self._surface = Surface(link.glass.width, link.glass.height, mono=link.glass.is_mono)
        if self.preview is None:
            self.preview = link.glass.is_simulated and sys.stdout is not None and sys.stdout.isatty()
        self._preview = Preview()
        self._started = time.monotonic()
        self._fonts: Fonts | None = None
        self._page = _Page()
        # The marquee or animation that was last shown, and when it started.
        self._motion: tuple[object, float] = None, 0
        self._player: Alarm | None = None
        self._link = link
        try:
            for name, known in _SETTINGS.items():
                if getattr(self, name) != known.default:
                    setattr(self, name, getattr(self, name))
        except BaseException:
            # The traceback would keep the device busy.
            self.close()
            raise

    def __setattr__(self, name: str, value: Any) -> None:
        if "_link" in self.__dict__ and name in _SETTINGS:
            with self._link.lock:
                self._send_setting(name, value)
                super().__setattr__(name, value)
                # A page that is shown keeps what it asks for.
                self._follow_page(self._page, _Page())
                if self._player:
                    self._player.ring()
            return
        if "_link" in self.__dict__ and name in ("module", "device"):
            raise AttributeError(f"a panel's {name} cannot be changed: open another panel")
        super().__setattr__(name, value)

    def _send_setting(self, name: str, value: Any) -> None:
        if value is None and _SETTINGS[name].default is None:
            value = -1
        if not hasattr(value, "__index__"):
            raise TypeError(f"{name} must be a whole number or a bool, not {type(value).__name__}")
        self._link.handle.set(name, value, self._surface)

    def _follow_page(self, page: _Page, last: _Page) -> None:
        """Sends only what differs, since waking the glass also ends its idleness."""
        if page.contrast != last.contrast:
            # One screen file serves all devices, so it is no fault that a framebuffer has no contrast.
            with contextlib.suppress(UnsupportedError):
                self._send_setting("contrast", self.contrast if page.contrast is None else page.contrast)
        if page.is_asleep != last.is_asleep:
            self._send_setting("sleep", page.is_asleep or self.sleep)
        self._page = page

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def surface(self) -> Surface:
        """What the next present shows. It outlives the panel."""
        return self._surface

    @property
    def fonts(self) -> Fonts:
        """The stack for `show`: the module's font IC if it has one that answers, then the system's. It can be set."""
        with self._link.lock:
            self._fonts = self._fonts or self._open_fonts()
            return self._fonts

    @fonts.setter
    def fonts(self, fonts: Fonts) -> None:
        self._fonts = fonts

    def _open_fonts(self) -> Fonts:
        try:
            return Fonts(rom=self)
        except DeviceError as error:
            if error.status != "no_rom":
                raise
        return Fonts()

    @property
    def stats(self) -> PanelStats:
        """The totals since the panel was opened."""
        return PanelStats(*self._link.handle.get_stats())

    def show(self, content: str | _Drawable, **properties: Any) -> None:
        """Replaces the picture with text, a Layout, Screen, Picture or Surface, or a Pillow picture, and presents it.

        Text takes Layout's keywords. A marquee or an animation starts when it is first shown, and has moved on
        each time that it is shown again.
        """
        with self._link.lock:
            content = self._prepare(content, properties)
            self._replace_player(None)
            self._show(content)

    def play(self, content: str | _Drawable, *, seconds: float | None = None, **properties: Any) -> None:
        """Shows what `show` does and keeps it moving, with the thread asleep between frames.

        Other threads may change the screen or the layout meanwhile. It returns after `seconds`, or when another
        thread shows something else or closes the panel.
        """
        if seconds is not None and not seconds >= 0:
            raise refuse(f"seconds cannot be {seconds}: give 0 or more, or None for no end")
        end, alarm = time.monotonic() + (math.inf if seconds is None else seconds), Alarm()
        with self._link.lock:
            content = self._prepare(content, properties)
            self._replace_player(alarm)
        with alarm.watch(content):
            while True:
                with self._link.lock:
                    if self._player is not alarm:
                        return
                    drawn, sent = time.monotonic(), self.stats.frames_sent
                    due = self._show(content)
                    if self.stats.frames_sent == sent:
                        self.check()
                if drawn >= end:
                    return
                alarm.sleep(min(due, drawn + _IDLE_PERIOD, end) - time.monotonic())
                time.sleep(max(drawn + _SHORTEST_FRAME - time.monotonic(), 0))

    def _replace_player(self, player: Alarm | None) -> None:
        last, self._player = self._player, player
        if last:
            last.ring()

    def _prepare(self, content: str | _Drawable, properties: dict[str, Any]) -> _Drawable:
        if isinstance(content, str):
            fonts = properties.pop("fonts", None) or self.fonts
            return Layout(content, fonts=fonts, target=self._surface, **properties)
        if properties:
            raise TypeError("only text takes keywords")
        if not isinstance(content, (Layout, Screen, Picture, Surface)) and not hasattr(content, "convert"):
            kind = type(content).__name__
            raise TypeError(f"a panel shows a str, Layout, Screen, Picture, Surface or Pillow picture, not {kind}")
        return content

    def _find_start(self, motion: object, now: float) -> float:
        if motion != self._motion[0]:
            self._motion = motion, now
        return self._motion[1]

    def _show(self, content: _Drawable) -> float:
        """Returns when the picture next changes by itself, on the steady clock."""
        surface, page, now, change = self._surface, _Page(), time.monotonic(), None
        if content is not surface:
            surface.clear()
        if isinstance(content, Screen):
            self._find_start(content, now)
            start = content._started
            content.draw(surface)
            page, change = _Page(content.contrast, content.is_asleep), content.next_change
        elif isinstance(content, (Layout, Picture)):
            motion = content._handle.get_marquee_id(surface.mono) if isinstance(content, Layout) else content
            start = self._find_start(motion, now)
            content.draw(surface, time=now - start)
            change = content.next_change
        else:
            start = self._find_start(None, now)
            if isinstance(content, Surface):
                surface.draw_surface(content)
            else:
                surface.draw_image(content)
        self._follow_page(page, self._page)
        self.present()
        return math.inf if change is None else start + change

    @contextlib.contextmanager
    def frame(self) -> Iterator[Surface]:
        """Gives a `with` block the cleared surface, and presents it unless the block raises an exception."""
        with self._link.lock:
            self._replace_player(None)
            self._surface.clear()
        yield self._surface
        with self._link.lock:
            self._follow_page(_Page(), self._page)
            self.present()

    def present(self, *, at: float | None = None) -> None:
        """Sends what changed. `at` replaces the steady clock that times burn-in care, and is in seconds."""
        handle = self._link.handle
        with self._link.lock:
            handle.load_surface(self._surface)
            self._link.run(handle.present, to_milliseconds(time.monotonic() - self._started if at is None else at))
            if self.preview:
                self._preview.show(self.read_glass())

    def flush(self) -> None:
        """Waits for a frame that is being sent in the background, and raises its failure."""
        self._link.handle.flush()

    def check(self) -> None:
        """Raises DeviceError if a USB bridge has gone. A still picture's presents would not notice."""
        self._link.run(self._link.handle.check)

    def reconnect(self) -> None:
        """Opens the device again, sets the module up and presents the surface."""
        self._link.handle.restart_at_next_present()
        self.present()

    def power_down(self) -> None:
        """Turns the glass off, after which the supply may be cut. The next present starts it again."""
        self._link.run(self._link.handle.power_down)

    def set_gray_table(self, widths: Iterable[int] | None) -> None:
        """Sets the 15 rising pulse widths of levels 1 to 15. None restores the module's."""
        self._link.handle.set_gray_table(None if widths is None else bytes(iter(widths)))

    def read_glass(self) -> Surface:
        """What the glass shows, the module's way up: from the simulator, or else worked out from what was sent."""
        return self._link.read_glass()

    def close(self) -> None:
        """Waits for the last frame and releases the device. A Bus stays its owner's to close."""
        with self._link.lock:
            self._replace_player(None)
            self._link.handle.close()


_SETTINGS = {known.name: known for known in fields(Panel) if known.metadata}
