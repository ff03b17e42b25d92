"""The entry point. It imports nothing before it is ready for Ctrl-C."""

import sys


def main() -> None:
    try:
        from crawler.cli.main import main as run_command

        run_command()
    except (KeyboardInterrupt, Exception) as error:
        # A compiled module reports a Ctrl-C during its import as another error.
        cause: BaseException | None = error
        while cause and not isinstance(cause, KeyboardInterrupt):
            cause = cause.__context__
        if cause is None:
            raise
        sys.exit("\nAborted!")


if __name__ == "__main__":
    main()
