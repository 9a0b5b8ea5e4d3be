"""Moves the calling thread between network namespaces. A socket stays in the one where it was made."""
import ctypes
import os
from contextlib import contextmanager
from typing import Iterator

CLONE_NEWNET = 0x40000000
_LIBC = ctypes.CDLL(None, use_errno=True)


def _enter(descriptor: int) -> None:
    if _LIBC.setns(descriptor, CLONE_NEWNET):
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


@contextmanager
def inside(path: str) -> Iterator[None]:
    """Threads and processes that start within the block are born in the namespace at `path` too."""
    with open("/proc/thread-self/ns/net") as before, open(path) as target:
        _enter(target.fileno())
        try:
            yield
        finally:
            _enter(before.fileno())
