"""Running tests in FreeCAD's window: the outer pytest names a test, and the inner one reports on it."""

import contextlib
import json
import os
import re
import socket
from pathlib import Path

import pytest
from freecad_window import ROOT, window

_SECONDS_PER_TEST = 400
_DEEP_FRAME = r"#([2-9]\d|\d{3,}) .*\n"


class Remote:
    """The outer side. The window starts with the first test, and again after a crash."""

    def __init__(self):
        self._stack, self._channel, self._log = contextlib.ExitStack(), None, None

    def run(self, item):
        hook = item.ihook
        hook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
        item.session._setupstate.teardown_exact(None)  # what the test before has left for this one
        for report in self._reports(item):
            hook.pytest_runtest_logreport(report=report)
        hook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)

    def close(self):
        self._channel = None
        with contextlib.suppress(OSError):
            self._stack.close()

    def _reports(self, item):
        config = item.config
        try:
            if self._channel is None:
                self._start(item.session)
            print(item.nodeid, file=self._channel, flush=True)
            found = json.loads(self._channel.readline())
        except (OSError, ValueError, SystemExit) as error:
            log = self._log.read_text(errors="replace") if self._log and self._log.exists() else ""
            self.close()
            end = re.sub(_DEEP_FRAME, "", log)[-4000:]
            text = f"FreeCAD crashed, hung or did not start ({error!r}). The end of its log:\n{end}"
            return [pytest.TestReport(item.nodeid, item.location, {}, "failed", text, "call")]
        return [config.hook.pytest_report_from_serializable(config=config, data=each) for each in found]

    def _start(self, session):
        files = sorted({str(item.path) for item in session.items if item.get_closest_marker("gui")})
        paths = [str(Path(__file__).parent), str(Path(pytest.__file__).parents[1])]
        ours, theirs = socket.socketpair()
        with ours, theirs:
            started = window("remote:serve", theirs.fileno(), files, paths=paths, keep=[theirs.fileno()])
            _, self._log = self._stack.enter_context(started)
            ours.settimeout(_SECONDS_PER_TEST)
            self._channel = self._stack.enter_context(ours.makefile("rw", encoding="utf-8"))


class _Server:
    """The inner side, a plugin."""

    def __init__(self, channel):
        self.channel, self.reports = channel, []

    def pytest_runtest_logreport(self, report):
        self.reports.append(report)

    def pytest_runtestloop(self, session):
        config, items = session.config, {item.nodeid: item for item in session.items}
        while name := self.channel.readline().rstrip("\n"):
            self.reports = []
            config.hook.pytest_runtest_protocol(item=items[name], nextitem=None)
            data = [
                config.hook.pytest_report_to_serializable(config=config, report=each) for each in self.reports
            ]
            print(json.dumps(data), file=self.channel, flush=True)
        return True


def serve(descriptor, files):
    """In FreeCAD. Output is not captured, so that errors reach the report view as they do for a user."""
    channel = socket.socket(fileno=descriptor).makefile("rw", encoding="utf-8")
    options = [
        "--rootdir",
        str(ROOT),
        "--capture=no",
        "--tb=short",
        "-p",
        "no:cacheprovider",
        "-p",
        "no:faulthandler",
    ]
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    with open(os.devnull, "w") as nowhere, contextlib.redirect_stdout(nowhere):
        return pytest.main([*options, *files], plugins=[_Server(channel)])
