"""How a change from one thread wakes another that is playing a screen or a layout."""

import contextlib
import threading
from collections.abc import Iterator


class Alarm:
    """Like threading.Event for one sleeper, but a signal handler may ring it too."""

    def __init__(self) -> None:
        self._quiet = threading.Lock()
        self._quiet.acquire()

    def ring(self) -> None:
        with contextlib.suppress(RuntimeError):
            self._quiet.release()

    def sleep(self, seconds: float) -> None:
        """Ends early if the alarm rings, or has rung since the last sleep."""
        self._quiet.acquire(timeout=max(seconds, 0))

    @contextlib.contextmanager
    def watch(self, content: object) -> Iterator[None]:
        """Rings at each change of `content` during a `with` block."""
        alarms = vars(content).setdefault("_alarms", []) if isinstance(content, Changeable) else []
        alarms.append(self)
        try:
            yield
        finally:
            alarms.remove(self)


class Changeable:
    """The base of what can change while it is played."""

    def _note_change(self) -> None:
        for alarm in tuple(vars(self).get("_alarms", ())):
            alarm.ring()
