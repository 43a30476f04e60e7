"""Starts the JVM, and turns its exceptions into Python's."""

from __future__ import annotations

import locale
import os
import re
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import jpype

from . import _installation

_starting = threading.RLock()
_started_in: int | None = None

_EXCEPTIONS: dict[str, type[Exception]] = {
    "java.lang.IllegalArgumentException": ValueError,
    "java.lang.IllegalStateException": RuntimeError,
    "java.lang.OutOfMemoryError": MemoryError,
}


def start(home: str | os.PathLike[str] | None = None, java_options: Sequence[str] = ()) -> None:
    """Starts the JVM, which otherwise starts at first use. A process can start only one.

    `home` is a checkout or an unpacked release. `java_options`, such as ["-Xmx8g"], override the launcher's.
    """
    global _started_in
    if isinstance(java_options, str):
        raise ValueError("java_options is one string; give a list of them")
    with _starting:
        if jpype.isJVMStarted():
            raise RuntimeError("the JVM is already running; call start() before anything else")
        found = _installation.find(home)
        # -Xrs leaves Ctrl-C to Python. Guice's generated classes cost time, and make JDK 25 warn.
        embedded = ["-Xrs", "--enable-native-access=ALL-UNNAMED", "-Dguice_bytecode_gen_option=DISABLED"]
        own = [*os.environ.get("RESISTIVITY_JAVA_OPTS", "").split(), *java_options]
        jars = [str(jar) for jar in found.jars]
        try:
            with _unicode_paths():
                jpype.startJVM(*found.flags, *embedded, *own, classpath=jars, interrupt=False)
        except (OSError, RuntimeError, jpype.JVMNotFoundException) as fault:
            raise RuntimeError(f"the JVM did not start ({fault}); point JAVA_HOME at Java 17 or later") from fault
        _started_in = os.getpid()
        _report_unknown(own)


@contextmanager
def _unicode_paths() -> Iterator[None]:
    """A JVM that starts in the C locale can open only ASCII paths."""
    if sys.platform != "linux" or locale.nl_langinfo(locale.CODESET) != "ANSI_X3.4-1968":
        yield
        return
    named, active = os.environ.get("LC_ALL"), locale.setlocale(locale.LC_ALL)
    os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        locale.setlocale(locale.LC_ALL, active)
        del os.environ["LC_ALL"]
        if named is not None:
            os.environ["LC_ALL"] = named


def _report_unknown(flags: Sequence[str]) -> None:
    """jvm.options lets the JVM pass over flags of other platforms, which would hide the user's slips too."""
    for flag in flags:
        if name := re.match(r"-XX:[+-]?(\w+)", flag):
            options = jpype.JClass("com.sun.management.HotSpotDiagnosticMXBean")
            try:
                jpype.JClass("java.lang.management.ManagementFactory").getPlatformMXBean(options).getVMOption(name[1])
            except jpype.JClass("java.lang.IllegalArgumentException"):
                warnings.warn(f"the JVM does not know the flag {flag}, and ignores it", stacklevel=3)


def _join() -> None:
    """Adds the jars to a JVM that another module started."""
    global _started_in
    for jar in _installation.find().jars:
        jpype.addClassPath(str(jar))
    if not jpype.JClass("java.lang.ModuleLayer").boot().findModule("jdk.incubator.vector").isPresent():
        warnings.warn("this JVM lacks the vector module and will be slow; call resistivity.start() first", stacklevel=2)
    _started_in = os.getpid()


def _require_running() -> None:
    with _starting:
        if not jpype.isJVMStarted():
            start()
        elif _started_in is None:
            _join()
        elif _started_in != os.getpid():
            raise RuntimeError("a JVM does not survive a fork; use multiprocessing's 'spawn' method, or threads")


@contextmanager
def java() -> Iterator[Any]:
    """Gives the package dev.resistivity.api, in a running JVM."""
    _require_running()
    try:
        yield jpype.JPackage("dev").resistivity.api
    except jpype.JException as fault:
        for name, python_type in _EXCEPTIONS.items():
            if isinstance(fault, jpype.JClass(name)):
                raise python_type(str(fault.getMessage())) from None
        raise
