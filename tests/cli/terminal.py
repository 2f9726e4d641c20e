"""The command on a pseudo-terminal."""

import os
import pty
import select
import signal
import subprocess
import time

from harness import COMMAND, PATIENCE, ScratchTest


class Terminal:
    def __init__(self, test: ScratchTest, *words: str) -> None:
        self.descriptor, far_end = pty.openpty()
        # At a prompt, libedit passes a signal on to its whole process group.
        self.process = subprocess.Popen([COMMAND, *words], cwd=test.folder, env=test.environment,
                                        stdin=far_end, stdout=far_end, stderr=far_end,
                                        start_new_session=True)
        os.close(far_end)
        self.unread = b""
        test.addCleanup(self.close)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.descriptor)

    def receive(self, seconds: float = PATIENCE) -> bool:
        try:
            ready = select.select([self.descriptor], [], [], seconds)[0]
            more = os.read(self.descriptor, 65536) if ready else b""
        except OSError:  # how Linux says that the far end is closed
            more = b""
        self.unread += more
        return more != b""

    def until(self, text: str) -> str:
        """What is printed up to and including `text`."""
        while text.encode() not in self.unread:
            if not self.receive():
                raise AssertionError(f"{text!r} did not come after {self.unread!r}")
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode() + text

    def rest(self) -> str:
        while self.receive():
            pass
        return self.unread.decode()

    def type(self, keys: str) -> None:
        os.write(self.descriptor, keys.encode())

    def interrupt(self) -> None:
        self.process.send_signal(signal.SIGINT)

    def interrupt_until(self, text: str) -> None:
        """A signal that comes a moment before a read begins is missed, so a person repeats it."""
        deadline = time.monotonic() + PATIENCE
        while text.encode() not in self.unread and time.monotonic() < deadline:
            self.interrupt()
            while self.receive(0.2):
                pass
        self.until(text)
