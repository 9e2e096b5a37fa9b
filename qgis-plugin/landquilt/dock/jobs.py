"""Runs the engine off the GUI thread."""

from __future__ import annotations

import contextlib
import threading
from collections import deque
from dataclasses import dataclass
from typing import Any, Callable

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal


class Feedback(QgsProcessingFeedback):
    """Keeps the engine's warnings and errors for the dock to show."""

    def __init__(self) -> None:
        super().__init__(False)
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)

    def reportError(self, error: str, _fatal: bool = False) -> None:
        self.errors.append(error)


@dataclass
class _Job:
    work: Callable[[Feedback], Any]
    done: Callable[[Any], None]
    feedback: Feedback


class Lane(QObject):
    """A queue of jobs that run in turn on a thread, and hand their results to the GUI thread.

    A job starts only after the `done` of the one before it has returned.
    """

    busy_changed = pyqtSignal()
    progressed = pyqtSignal(float)
    failed = pyqtSignal(str)
    warned = pyqtSignal(str)
    _ended = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs: deque[_Job] = deque()
        self._thread: threading.Thread | None = None
        self._ended.connect(self._finish)

    @property
    def busy(self) -> bool:
        return bool(self._jobs)

    def add(self, work: Callable[[Feedback], Any], done: Callable[[Any], None]) -> None:
        self._jobs.append(_Job(work, done, Feedback()))
        if len(self._jobs) == 1:
            self._start()

    def replace(self, work: Callable[[Feedback], Any], done: Callable[[Any], None]) -> None:
        """Cancels all earlier jobs, and adds this one."""
        self.cancel()
        self.add(work, done)

    def cancel(self) -> None:
        while len(self._jobs) > 1:
            self._jobs.pop()
        if self._jobs:
            self._jobs[0].feedback.cancel()

    def close(self) -> None:
        """Cancels, and gives the engine a moment to let go of its files."""
        self.cancel()
        if self._thread is not None:
            self._thread.join(timeout=5)

    def _start(self) -> None:
        job = self._jobs[0]
        job.feedback.progressChanged.connect(self.progressed)
        self._thread = threading.Thread(target=self._work, args=(job,), daemon=True)
        self._thread.start()
        self.busy_changed.emit()

    def _work(self, job: _Job) -> None:
        outcome: tuple[Any, Exception | None]
        try:
            outcome = job.work(job.feedback), None
        except Exception as error:
            outcome = None, error
        # The dock may have been closed meanwhile, and Qt may have deleted this object.
        with contextlib.suppress(RuntimeError):
            self._ended.emit(*outcome)

    def _finish(self, result: Any, error: Exception | None) -> None:
        job = self._jobs[0]
        try:
            if not job.feedback.isCanceled():
                self._deliver(job, result, error)
        finally:
            self._jobs.popleft()
            if self._jobs:
                self._start()
            else:
                self.busy_changed.emit()

    def _deliver(self, job: _Job, result: Any, error: Exception | None) -> None:
        if error is not None:
            self.failed.emit(str(error))
            return
        job.done(result)
        if job.feedback.warnings:
            self.warned.emit(" ".join(job.feedback.warnings))
