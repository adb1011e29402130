#!/usr/bin/env bash
# Gradescope runs this once, to build the image. The zip carries all but Python itself.
set -eu

if ! command -v python3 > /dev/null; then
    apt-get update
    apt-get install -y python3
fi
python3 -c 'import sys; sys.version_info >= (3, 10) or sys.exit(
    "This autograder needs Python 3.10. Choose Ubuntu 22.04 or newer as the base image.")'
