"""Starts the JVM, and turns its exceptions into Python's."""

from __future__ import annotations

import os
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
        flags = [*found.flags, *embedded, *os.environ.get("RESISTIVITY_JAVA_OPTS", "").split(), *java_options]
        try:
            jpype.startJVM(*flags, classpath=[str(jar) for jar in found.jars], interrupt=False)
        except (OSError, RuntimeError, jpype.JVMNotFoundException) as fault:
            raise RuntimeError(f"the JVM did not start ({fault}); point JAVA_HOME at Java 17 or later") from fault
        _started_in = os.getpid()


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
