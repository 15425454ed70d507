"""Confines a worker before it reads a query: no network, limited memory, and no core dumps."""

import ctypes
import platform
import resource
import struct
import sys
from contextlib import suppress
from errno import EACCES

# By machine: the kernel's AUDIT_ARCH value, and the number of socket(2).
_SOCKET_CALLS = {"x86_64": (0xC000003E, 41), "aarch64": (0xC00000B7, 198)}

# From linux/prctl.h, linux/seccomp.h and linux/bpf_common.h.
_SET_SECCOMP, _SET_NO_NEW_PRIVS, _MODE_FILTER = 22, 38, 2
_LOAD, _JUMP_IF_EQUAL, _RETURN = 0x20, 0x15, 0x06
_ALLOW, _FAIL_WITH = 0x7FFF0000, 0x00050000
_CALL_OFFSET, _ARCHITECTURE_OFFSET = 0, 4


class _Program(ctypes.Structure):
    _fields_ = (("length", ctypes.c_ushort), ("instructions", ctypes.c_char_p))


def limit_memory(size: int | None) -> None:
    """Caps the heap. RLIMIT_AS would also count address space that is reserved but never used."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if size is not None:
        # This fails where a lower limit is already in force, or the system has no such limit.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (size, size))


def forbid_sockets() -> bool:
    """Makes socket(2) fail in this thread and all later ones. False where the system cannot."""
    if sys.platform != "linux" or sys.maxsize < 2**32 or platform.machine() not in _SOCKET_CALLS:
        return False
    architecture, socket_call = _SOCKET_CALLS[platform.machine()]
    # Each is: operation, steps to skip if true, steps to skip if false, operand.
    steps = [
        (_LOAD, 0, 0, _ARCHITECTURE_OFFSET),
        (_JUMP_IF_EQUAL, 0, 3, architecture),
        (_LOAD, 0, 0, _CALL_OFFSET),
        (_JUMP_IF_EQUAL, 0, 1, socket_call),
        (_RETURN, 0, 0, _FAIL_WITH | EACCES),
        (_RETURN, 0, 0, _ALLOW),
    ]
    program = _Program(len(steps), b"".join(struct.pack("HBBI", *step) for step in steps))
    prctl = ctypes.CDLL(None).prctl
    prctl.argtypes = [ctypes.c_int, *[ctypes.c_ulong] * 4]
    return not (
        prctl(_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
        or prctl(_SET_SECCOMP, _MODE_FILTER, ctypes.addressof(program), 0, 0)
    )
