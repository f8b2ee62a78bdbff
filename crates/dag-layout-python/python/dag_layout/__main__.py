"""The program `dag-layout`."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would wait for the program to return.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(sys.argv)


if __name__ == "__main__":
    sys.argv[0] = "dag-layout"
    sys.exit(main())
