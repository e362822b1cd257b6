"""`python -m hitset` is the command line."""

from hitset.cli import main

if __name__ == "__main__":
    main(prog_name="hitset")
