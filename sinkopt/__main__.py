"""The command's first moments. It loads the libraries itself, so that a failure or Ctrl-C then is told in one line."""

import gc
import os
import signal
import sys
from typing import NoReturn

from sinkopt.address_space import address_space_limit

_LEAST_BYTES = 350e6
"""With less address space the libraries cannot load, and OpenBLAS may try again for ever."""


def main() -> int:
    limit = address_space_limit()
    if limit is not None:
        if limit < _LEAST_BYTES:
            _out_of_memory(limit)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each of its threads would set aside its own buffers
    try:
        # Not a KeyboardInterrupt, which a library that is loading may turn into an error of its own, or swallow.
        hears_ctrl_c = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if hears_ctrl_c:
            signal.signal(signal.SIGINT, lambda *_: _end("stopped.", 130))
        # What is loaded lasts until the end. Searching it for garbage, now and at exit, would take a third of the time.
        gc.disable()
        from sinkopt import cli

        gc.freeze()
        gc.enable()
        if hears_ctrl_c:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        return cli.main()
    except KeyboardInterrupt:
        _end("stopped.", 130)
    except MemoryError:
        _out_of_memory(limit)
    except (ImportError, OSError, RuntimeError, SystemError) as error:  # as a library or a thread fails to start
        if limit is None:
            raise
        last_line = str(error).strip().rpartition("\n")[2]
        _out_of_memory(limit, f" ({type(error).__name__}: {last_line})")


def _out_of_memory(limit: int | None, cause: str = "") -> NoReturn:
    if limit is None:
        _end("There is not enough memory. Try a smaller graph or a smaller K.", 2)
    _end(f"The limit of {limit / 1e6:,.0f} MB that ulimit -v sets leaves too little memory{cause}. Raise it.", 2)


def _end(message: str, status: int) -> NoReturn:
    """At once, since an orderly exit needs memory and waits for other threads."""
    os.write(sys.stderr.fileno(), f"sinkopt: {message}\n".encode())
    os._exit(status)


if __name__ == "__main__":
    raise SystemExit(main())
