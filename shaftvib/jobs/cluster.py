"""The workers of a Dask cluster. They need this version of the package, but none of this machine's files."""

from __future__ import annotations

import logging
import pickle
import socket
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any, TypeVar
from urllib.parse import urlsplit

from .. import __version__
from ..errors import UsageError

T = TypeVar("T")
_KNOCK_SECONDS = 3
_JOINING_SECONDS = 30
_LONGEST_GREETING = 2**16
_AHEAD = 1024
"""The most items that are sent before their results are taken."""
_FORM = "write it like tcp://scheduler:8786"


@contextmanager
def connected(address: str | None) -> Iterator[Cluster | None]:
    """None without an address. Raises UsageError if Dask is not installed, or the scheduler does not answer."""
    if address is None:
        yield None
        return
    host, port = _host_and_port(address)
    try:
        from distributed import Client
    except ImportError:
        raise UsageError("--cluster needs Dask; install it with: pip install 'shaftvib[cluster]'") from None
    with _without_dask_log():
        try:
            _knock(host, port, is_plain="://" not in address or address.startswith("tcp://"))
            client = Client(address, timeout=_JOINING_SECONDS, set_as_default=False)
        except Exception as error:  # Dask has no one class for a wrong protocol, certificate or version
            reason = getattr(error, "strerror", None) or str(error).partition("\n")[0] or type(error).__name__
            raise UsageError(
                f"--cluster {address}: no Dask scheduler answers ({reason}); start it, or check the address"
            ) from None
        try:
            yield Cluster(client, address)
        finally:
            client.close()


def _host_and_port(address: str) -> tuple[str, int]:
    try:
        parts = urlsplit(address if "://" in address else f"tcp://{address}")
        if parts.hostname and parts.port:
            return parts.hostname, parts.port
    except ValueError:
        pass
    raise UsageError(f"--cluster '{address}' needs a host and a port; {_FORM}")


def _knock(host: str, port: int, is_plain: bool) -> None:
    """Dask would try a closed port again and again, and wait for ever on another program's.

    Over plain TCP a scheduler speaks first, and starts with the length of its greeting in 8 bytes.
    """
    with socket.create_connection((host, port), _KNOCK_SECONDS) as line, line.makefile("rb") as answer:
        if is_plain and not 0 < int.from_bytes(answer.read(8), "little") < _LONGEST_GREETING:
            raise ConnectionError("another program has that port")


@contextmanager
def _without_dask_log() -> Iterator[None]:
    """Dask logs tracebacks of what is told here as an error."""
    log = logging.getLogger("distributed.client")
    was_disabled = log.disabled
    log.disabled = True
    try:
        yield
    finally:
        log.disabled = was_disabled


class Cluster:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self._address = address

    def in_order(
        self,
        work: Callable[[Any], T],
        items: Sequence[Any],
        if_killed: Callable[[Any], T],
        read: Callable[[Any], Any],
    ) -> Iterator[T]:
        """As `workers.in_order`. Tasks and results travel as bytes, so the scheduler needs only Dask."""
        from cloudpickle import dumps

        task = _task(dumps(work))
        sent: deque[tuple[Any, Any]] = deque()
        for item in items:
            sent.append((item, self._submit(task, dumps(read(item)))))
            while sent and (len(sent) >= _AHEAD or sent[0][1].done()):
                yield self._result(*sent.popleft(), if_killed)
        while sent:
            yield self._result(*sent.popleft(), if_killed)

    def _submit(self, task: Callable[[bytes], tuple[str, bytes]], item: bytes) -> Any:
        try:
            return self._client.submit(task, item, pure=False)
        except Exception:
            raise self._lost() from None

    def _result(self, item: Any, future: Any, if_killed: Callable[[Any], T]) -> T:
        from distributed import KilledWorker

        try:
            version, answer = future.result()
        except KilledWorker:
            return if_killed(item)
        except (CancelledError, OSError):
            raise self._lost() from None
        if version != __version__:
            found = f"has shaftvib {version}" if version else "cannot import shaftvib"
            raise UsageError(
                f"--cluster {self._address}: a worker {found}; install shaftvib {__version__} on every worker"
            )
        result: T | Exception = pickle.loads(answer)
        if isinstance(result, Exception):
            raise result
        return result

    def _lost(self) -> UsageError:
        return UsageError(f"--cluster {self._address}: the scheduler was lost; start it, and run this again")


def _task(work: bytes) -> Callable[[bytes], tuple[str, bytes]]:
    """It gives the worker's version, and the result or error.

    It is an inner function, which Dask sends whole, so it also runs on a worker that lacks the package.
    """
    wanted = __version__

    def shaftvib_task(item: bytes) -> tuple[str, bytes]:
        from importlib import import_module

        from cloudpickle import dumps

        try:
            version = import_module("shaftvib").__version__
        except ImportError:
            version = ""
        if version != wanted:
            return version, b""
        try:
            return version, dumps(pickle.loads(work)(pickle.loads(item)))
        except Exception as error:
            return version, dumps(error)

    return shaftvib_task
