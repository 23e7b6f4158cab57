"""The commands. Results go to standard output and notices to standard error; bad input exits 2."""

import os
import shlex
import sys
from collections.abc import Sequence

from sinkopt import terminal
from sinkopt.cli.files import NO_COLUMN
from sinkopt.cli.parser import make_parser
from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import Options, WhichWeight
from sinkopt.graphs.reading import AmbiguousTable
from sinkopt.names import write_names


def main(argv: Sequence[str] | None = None) -> int:
    terminal.use_utf8()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    try:
        arguments = make_parser().parse_args(words)
        with terminal.noting_long_work():
            arguments.run(arguments)
    except SinkoptError as error:
        terminal.say(f"sinkopt: {_with_flags(error)}")
        return 2
    except KeyboardInterrupt:
        terminal.say("sinkopt: stopped.")
        sys.stderr.flush()
        os._exit(130)  # the worker may be deep inside LAPACK, where an orderly exit would wait for it
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _with_flags(error: SinkoptError) -> str:
    """The message, with the flags that get past it."""
    if isinstance(error, AmbiguousTable):
        has_way_on = error.readings or isinstance(error, WhichWeight)
        hint = "" if has_way_on else " (See --columns, --layout, --header and --decimal.)"
        return error.worded(_as_flags) + hint
    changes = {name: value for fix in error.fixes for name, value in fix.changes.items()}
    keep = changes.get("keep")
    has_largest = "largest" in changes
    is_in_pieces = "directed" not in changes
    if isinstance(keep, tuple) and keep:
        other = ", and --largest-component keeps the largest" if has_largest and is_in_pieces else ""
        return f"{error} (--keep {shlex.quote(write_names(keep))} does that{other}.)"
    return f"{error} (--largest-component does that.)" if has_largest else str(error)


def _as_flags(options: Options) -> str:
    words = []
    for option, value in options.items():
        name = option.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{name}" if value else f"--no-{name}")
        elif isinstance(value, tuple):
            words += [f"--{name}", ",".join(write_names([NO_COLUMN if part is False else part]) for part in value)]
        else:
            words += [f"--{name}", str(value)]
    return shlex.join(words)
